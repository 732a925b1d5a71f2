using Gfl.Admm.Fitting;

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
        Projection projection,
        AutoModel model,
        SolvedPriors priors,
        AttributeTable table,
        Shards shards
    )
    {
        bool areWords = projection.UnitRows;

        // The shifts of batches are known only for the features, not for the words.
        bool countsWords = areWords && table.Batches.Count == 0;
        return new FittedAuto
        {
            Projection = projection,
            Model = model,
            Coordinates = backend.Times(priors.Coordinates, model.Linear.Metric(areWords)),
            Observed = priors.Observed,
            Words = countsWords ? WordCounts.Gather(backend, table, shards) : null,
            FusedGroups = priors.FusedGroups,
        };
    }

    /// <summary>The likelihood of some of the fitted nodes, back in the latent space.</summary>
    public NodeEvidence Evidence(Backend backend, GraphSample sample)
    {
        DoubleMatrix metric = Metric;
        var inverse = DoubleMatrix.Of(metric.Rows, metric.Rows, (row, k) => row == k ? 1 / metric[k, k] : 0);
        float[] reliabilities = IsNonlinear ? Vectors.Repeat(1f, metric.Rows) : Model.Linear.Reliabilities;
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
        fit.Pools is Pools pools
            ? PooledFit.Cluster(backend, fit, pools, progress)
            : new AutoClustering(backend, fit, this).Run(progress);

    public InferredNodes Predict(Backend backend, PriorFit fit, IClusterRule rule, Graph graph, AttributeTable table)
    {
        List<Notice> notices = [];
        table = fit.Batches is null ? table.WithoutBatches() : BatchAlignment.InBatches(table, notices);
        BatchIndex? index = BatchIndex.Of(table);
        if (fit.Batches is { GeneRates: [_, ..] rates })
        {
            table = new UnmeasuredGenes(table, index!, Shards.Single).AsMissing(rates, notices);
        }

        var features = NodeFeatures.Apply(backend, fit.Preprocessor, table, Projection);
        if (fit.Batches is not null)
        {
            new BatchAlignment(backend, graph, features, fit.Options.Seed, notices).Apply(fit.Batches, index!);
        }

        features.Winsorise();
        NodeInput input = Model.InputOf(backend, features);
        SolvedPriors priors = Model.Infer(
            backend,
            NodeOrder.On(backend, graph),
            input,
            new AutoSettings(fit.Options),
            Shards.Single
        );
        FittedAuto newNodes = Of(backend, Projection, Model, priors, table, Shards.Single);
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
}
