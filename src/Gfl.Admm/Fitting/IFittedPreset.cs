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
