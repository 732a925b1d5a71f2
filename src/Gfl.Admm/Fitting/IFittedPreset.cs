namespace Gfl.Admm.Fitting;

/// <summary>What differs between the presets once the priors are fitted.</summary>
internal interface IFittedPreset
{
    bool IsNonlinear { get; }

    /// <summary>[node][latent dimension]: what each fitted node's own attributes say.</summary>
    FloatMatrix Coordinates { get; }

    FoundClusters Cluster(Backend backend, PriorFit fit, IProgress<FitProgress>? progress = null);

    /// <summary>The priors and memberships of new nodes, whose table has the training columns.</summary>
    InferredNodes Predict(Backend backend, PriorFit fit, IClusterRule rule, Graph graph, AttributeTable table);
}

/// <summary>Clusters as a preset found them, before constraints and numbering.</summary>
/// <param name="Memberships">[node][component of the rule].</param>
/// <param name="Points">Where distances between nodes are measured.</param>
internal sealed record FoundClusters(
    int[] Labels,
    FloatMatrix Memberships,
    IClusterRule Rule,
    ClusterScore[] Scores,
    FloatMatrix Points
)
{
    /// <summary>The numbers of clusters that were open to choice.</summary>
    public required (int Least, int Most) Range { get; init; }

    /// <summary>Like the points, but without the pull of neighbours, if the preset can tell.</summary>
    public FloatMatrix? OwnPoints { get; init; }

    /// <summary>Null if the preset clusters only once.</summary>
    public Stability? Stability { get; init; }

    public Notice[] Notices { get; init; } = [];
}

/// <summary>What a preset says about new nodes, before its components are given their cluster numbers.</summary>
/// <param name="Mu">[node][latent dimension].</param>
/// <param name="Coordinates">As <see cref="IFittedPreset.Coordinates"/>.</param>
/// <param name="Memberships">[node][component of the rule].</param>
internal sealed record InferredNodes(FloatMatrix Mu, FloatMatrix Coordinates, FloatMatrix Memberships)
{
    public Notice[] Notices { get; init; } = [];
}
