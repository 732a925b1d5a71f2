using Gfl.Admm.Batches;
using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Labelling;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset after its fit, with what it needs of the fitted nodes to cluster them again.</summary>
internal sealed record FittedAuto : IFittedPreset
{
    /// <summary>From attributes to features.</summary>
    public required Projection Projection { get; init; }

    /// <summary>From features to priors.</summary>
    public required AutoModel Model { get; init; }

    /// <summary>Each node's own evidence, in the decoder's metric.</summary>
    public required FloatMatrix Coordinates { get; init; }

    /// <inheritdoc cref="ClusterSpaces.Observed"/>
    public required float[] Observed { get; init; }

    /// <inheritdoc cref="ClusterSpaces.Words"/>
    public required WordCounts? Words { get; init; }

    /// <summary>See <see cref="SolvedPriors"/>.</summary>
    public required int[] FusedGroups { get; init; }

    public bool IsNonlinear => Model.Nonlinear is not null;

    public DoubleMatrix Metric => Model.Linear.Metric(Projection.UnitRows);

    public static FittedAuto Of(
        Backend backend,
        NodeFeatures features,
        AutoModel model,
        SolvedPriors priors,
        AttributeTable table,
        Shards shards
    )
    {
        bool areWords = features.Projection.UnitRows;

        // The shifts of batches are known only for the features, not for the words.
        bool countsWords = areWords && features.Batches is null;
        return new FittedAuto
        {
            Projection = features.Projection,
            Model = model,
            Coordinates = backend.Times(priors.Coordinates, model.Linear.Metric(areWords)),
            Observed = features.Observed,
            Words = countsWords ? WordCounts.Gather(backend, table, shards) : null,
            FusedGroups = priors.FusedGroups,
        };
    }

    /// <summary>The likelihood of some of the fitted nodes, back in the latent space.</summary>
    public NodeEvidence Evidence(Backend backend, GraphSample sample)
    {
        DoubleMatrix metric = Metric;
        var inverse = DoubleMatrix.Of(metric.Rows, metric.Rows, (row, k) => row == k ? 1 / metric[k, k] : 0);
        float[] reliabilities = IsNonlinear ? [.. Enumerable.Repeat(1f, metric.Rows)] : Model.Linear.Reliabilities;
        return new NodeEvidence(backend.Times(sample.Of(Coordinates), inverse), sample.Of(Observed), reliabilities);
    }

    public ClusterSpaces Spaces(Backend backend, Graph graph, FloatMatrix mu)
    {
        FloatMatrix priors = backend.Times(mu, Metric);
        if (Projection.UnitRows)
        {
            priors.NormaliseRows();
        }

        return new ClusterSpaces(graph, priors, Coordinates) { Observed = Observed, Words = Words };
    }

    public FoundClusters Cluster(Backend backend, PriorFit fit, IProgress<FitProgress>? progress = null) =>
        new AutoClustering(backend, fit, this).Run(progress);

    public InferredNodes Predict(Backend backend, PriorFit fit, IClusterRule rule, Graph graph, AttributeTable table)
    {
        List<Notice> notices = [];
        BatchIndex? batches = fit.Batches is null ? null : BatchAlignment.OfNewNodes(table, notices);
        var features = NodeFeatures.Apply(backend, fit.Preprocessor, table, Projection, batches);
        if (fit.Batches is not null)
        {
            BatchAlignment.Apply(
                fit.Batches,
                features,
                () => ClusterAfresh(backend, fit, graph, features, table),
                notices
            );
        }

        SolvedPriors priors = Model.Infer(backend, graph, features, new AutoSettings(fit.Options), Shards.Single);
        FittedAuto newNodes = Of(backend, features, Model, priors, table, Shards.Single);
        if (rule is not LabelRule)
        {
            // The rules of format version 1 were fitted to linear coordinates, under either decoder.
            newNodes = newNodes with { Coordinates = backend.Times(features.Values, Model.Linear.Encoder * Metric) };
        }

        ClusterSpaces spaces = newNodes.Spaces(backend, graph, priors.Mu) with { Components = features.Values };
        return new InferredNodes(priors.Mu, spaces.Coordinates, rule.Memberships(backend, spaces))
        {
            Notices = [.. notices],
        };
    }

    /// <summary>The clusters that new nodes have among themselves, under this decoder.</summary>
    private int[] ClusterAfresh(Backend backend, PriorFit fit, Graph graph, NodeFeatures features, AttributeTable table)
    {
        FitOptions options = BatchAlignment.ForFirstClustering(fit.Options);
        AutoModel linear = Model with { Nonlinear = null, Lambda = graph.Edges > 0 ? Model.Lambda : 0 };
        SolvedPriors priors = linear.Infer(backend, graph, features, new AutoSettings(options), Shards.Single);
        FittedAuto newNodes = Of(backend, features, linear, priors, table, Shards.Single);
        return newNodes.Cluster(backend, fit with { Options = options, Graph = graph, Mu = priors.Mu }).Labels;
    }
}
