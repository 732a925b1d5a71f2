using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset after its fit, with what it needs of the fitted nodes to cluster them again.</summary>
/// <param name="Projection">From attributes to features.</param>
/// <param name="Model">From features to priors.</param>
/// <param name="Evidence">About the graph.</param>
/// <param name="Coordinates">See <see cref="ClusterSpaces"/>.</param>
/// <param name="Leading">Likewise.</param>
/// <param name="FusedGroups">
/// Empty, or under a lambda that the user set, the sets of nodes that share one prior.
/// </param>
internal sealed record FittedAuto(
    Projection Projection,
    AutoModel Model,
    GraphEvidence Evidence,
    FloatMatrix Coordinates,
    FloatMatrix Leading,
    int[] FusedGroups
) : IFittedPreset
{
    public bool IsNonlinear => Model.Nonlinear is not null;

    public FoundClusters Cluster(Backend backend, PriorFit fit)
    {
        var settings = new AutoSettings(fit.Options);
        var spaces = new ClusterSpaces(
            fit.Graph,
            Model.InMetric(backend, fit.Mu, Projection.UnitRows),
            Coordinates,
            Leading
        );
        var region = new GraphSample(fit.Graph, settings.Seed);
        using var arena = new Arena(backend);
        (ClusterRule rule, FloatMatrix memberships, ClusterScore[] scores) = new ClusterSearch(
            arena,
            spaces.Within(region),
            settings,
            Evidence
        ).Run();
        memberships = region.IsWhole ? memberships : rule.Memberships(backend, spaces);
        bool tooFused = FusedGroups.Length > 0 && FusedGroups.Max() + 1 < settings.Clusters.Least;
        return new(tooFused ? FusedGroups : memberships.ArgMax(), memberships, rule, scores, spaces.Priors);
    }

    public InferredNodes Predict(Backend backend, PriorFit fit, ClusterRule rule, Graph graph, AttributeTable table)
    {
        var features = new NodeFeatures(backend, fit.Preprocessor, table, Projection, Shards.Single);
        FloatMatrix mu = Model.Infer(backend, graph, features, new(fit.Options), Shards.Single).Mu;
        (FloatMatrix coordinates, FloatMatrix leading) = Model.OwnEvidence(backend, features);
        return new InferredNodes(
            mu,
            rule.Memberships(
                backend,
                new(graph, Model.InMetric(backend, mu, Projection.UnitRows), coordinates, leading)
            )
        );
    }
}
