namespace Gfl.Admm.Fitting;

/// <summary>Clusters as a preset found them, before constraints and numbering.</summary>
/// <param name="Labels">Of each node.</param>
/// <param name="Memberships">[node][component of the rule].</param>
/// <param name="Rule">Labels new nodes.</param>
/// <param name="Scores">Of each k tried.</param>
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
