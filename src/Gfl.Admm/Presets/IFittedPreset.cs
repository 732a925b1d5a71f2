using Gfl.Admm.Clusters;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Presets;

/// <summary>What differs between the presets once the priors are fitted.</summary>
internal interface IFittedPreset
{
    bool IsNonlinear { get; }

    FoundClusters Cluster(Backend backend, PriorFit fit);

    /// <summary>The priors and memberships of new nodes, whose table has the training columns.</summary>
    InferredNodes Predict(Backend backend, PriorFit fit, ClusterRule rule, Graph graph, AttributeTable table);
}
