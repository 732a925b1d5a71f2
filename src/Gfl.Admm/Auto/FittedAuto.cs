using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset after its fit, with what it needs of the fitted nodes to cluster them again.</summary>
/// <param name="Projection">From attributes to features.</param>
/// <param name="Model">From features to priors.</param>
/// <param name="Evidence">About the graph.</param>
/// <param name="Coordinates">See <see cref="ClusterSpaces"/>.</param>
/// <param name="Leading">Likewise.</param>
/// <param name="FusedGroups">Empty, or under a lambda that the user set, the sets of nodes that share one prior.</param>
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

    public static FittedAuto Read(Archive archive, FitOptions options, int nodes, int columns)
    {
        int latent = options.LatentDimensions!.Value;
        (float[] mean, int[] facts, int[] fused) = (
            archive.Get<float>("features.mean"),
            archive.Get<int>("auto.facts", 4),
            archive.Get<int>("fused")
        );
        Archive.Expect(
            facts[0] >= 1
                && facts[0] <= mean.Length
                && (fused.Length == 0 || fused.Length == nodes)
                && fused.All(group => group >= 0 && group < nodes),
            "its parts do not fit together"
        );
        var linear = new LinearDecoder(
            archive.GetMatrix("linear.axes", mean.Length, latent),
            archive.Get<double>("linear.variances", latent),
            archive.One<double>("linear.noise")
        );
        NonlinearDecoder? nonlinear = archive.Has("decoder")
            ? new(
                archive.GetWeights(options, mean.Length),
                archive.One<double>("decoder.noise"),
                archive.Get<float>("decoder.steps", latent)
            )
            : null;
        return new(
            new(archive.GetMatrix("features.axes", mean.Length, columns), facts[1] == 1, mean),
            new(linear, nonlinear, archive.One<double>("lambda"), facts[0]),
            new(facts[2] == 1, facts[3] == 1),
            archive.GetTable("coordinates", nodes, latent),
            archive.GetTable("leading", nodes, facts[0]),
            fused
        );
    }

    public void Write(Archive archive)
    {
        archive.Put(
            "auto.facts",
            Model.LeadingCount,
            Projection.UnitRows ? 1 : 0,
            Evidence.Helps ? 1 : 0,
            Evidence.BeyondLeading ? 1 : 0
        );
        archive.Put("features.axes", Projection.Axes.Values);
        archive.Put("features.mean", Projection.Mean);
        archive.Put("linear.axes", Model.Linear.Axes.Values);
        archive.Put("linear.variances", Model.Linear.Variances);
        archive.Put("linear.noise", Model.Linear.Noise);
        archive.Put("coordinates", Coordinates.Values);
        archive.Put("leading", Leading.Values);
        archive.Put("fused", FusedGroups);
        if (Model.Nonlinear is NonlinearDecoder trained)
        {
            archive.PutWeights(trained.Weights);
            archive.Put("decoder.noise", trained.Noise);
            archive.Put("decoder.steps", trained.StepSizes);
        }
    }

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

    public (FloatMatrix Mu, FloatMatrix Memberships) Predict(
        Backend backend,
        PriorFit fit,
        ClusterRule rule,
        Graph graph,
        AttributeTable table
    )
    {
        var features = new NodeFeatures(backend, fit.Preprocessor, table, Projection, Shards.Single);
        FloatMatrix mu = Model.Infer(backend, graph, features, new(fit.Options), Shards.Single).Mu;
        (FloatMatrix coordinates, FloatMatrix leading) = Model.OwnEvidence(backend, features);
        return (
            mu,
            rule.Memberships(
                backend,
                new(graph, Model.InMetric(backend, mu, Projection.UnitRows), coordinates, leading)
            )
        );
    }
}
