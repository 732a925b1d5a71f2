using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset, from attributes to priors. <see cref="AutoClustering"/> takes it from there.</summary>
internal sealed class AutoFit(FitContext context)
{
    private readonly Backend backend = context.Backend;
    private readonly Graph graph = context.Graph;

    private readonly Shards shards = context.Shards;
    private readonly AutoSettings settings = new(context.Options);
    private readonly List<Notice> notices = [];
    private TableScan scan = new(context.Table, context.Shards);

    private AttributeTable Table => scan.Table;

    public PriorFit Run()
    {
        Report("Transforming the attributes", 0);
        using var ofTable = new Arena(backend);
        scan = new TableScan(Table, shards, DeviceTable.TryAllocate(ofTable, Table, context.Options.Transform, shards));
        if (settings.MayUseGraph && Pools.ForFineBins(graph, context.Options.Transform, scan) is Pools pools)
        {
            ReleaseScan(ofTable);
            return FitPools(pools);
        }

        LearnedModel learned = Learn();
        ReleaseScan(ofTable);
        return Fit(learned);
    }

    /// <summary>What follows needs the memory that it holds, on the device and for each row.</summary>
    private void ReleaseScan(Arena ofTable)
    {
        ofTable.Dispose();
        scan = new TableScan(Table, shards);
    }

    private PriorFit FitPools(Pools pools)
    {
        AttributeTable sums = pools.Sum(Table, shards).StoppedBy(backend.Cancellation);
        var ofPools = new AutoFit(context with { Graph = pools.Contract(graph), Table = sums });
        ofPools.notices.Add(
            Notice.Note(
                "bins-pooled",
                $"The nodes have few counts each, so about {pools.Size} neighbours at a time were summed, "
                    + "and share their results."
            )
        );
        return PooledFit.ToNodes(ofPools.Fit(ofPools.Learn()), pools, graph);
    }

    private PriorFit Fit(LearnedModel learned)
    {
        // At each report a host may collect garbage, of which ordering a large graph leaves much.
        Report("Fitting all nodes", 0.5);
        var order = NodeOrder.On(backend, graph);
        Report("Fitting all nodes", 0.52);
        SolvedPriors priors = learned.Model.Infer(backend, order, learned.Input, settings, shards);
        WarnAbout(learned.Outliers, learned.Model, priors);
        return Assemble(learned, priors);
    }

    private LearnedModel Learn()
    {
        BatchIndex? index = BatchIndex.Of(Table);
        double[] geneRates = index is null ? [] : MarkUnmeasuredGenes(index);
        var preprocessor = Preprocessor.Learn(context.Options.Transform, scan, Preset.Auto, notices);

        Report("Reducing the attributes", 0.1);
        NodeFeatures features = Reduce(preprocessor);
        FittedBatches? batches = index is null ? null : AlignBatches(features, index) with { GeneRates = geneRates };
        features.LearnLimitAndWinsorise();
        return LearnFrom(preprocessor, features) with { Batches = batches };
    }

    private double[] MarkUnmeasuredGenes(BatchIndex index)
    {
        if (!CountSigns.AreGenes(context.Options.Transform, scan))
        {
            return [];
        }

        var genes = new UnmeasuredGenes(Table, index, shards);
        double[] rates = genes.Rates();
        AttributeTable marked = genes.AsMissing(rates, notices);
        scan = marked == Table ? scan : new TableScan(marked, shards);
        return rates;
    }

    private FittedBatches AlignBatches(NodeFeatures features, BatchIndex index)
    {
        Report("Aligning the batches", 0.15);
        notices.AddRange(index.Crossings(graph));
        Graph used = settings.MayUseGraph ? graph : graph.WithoutEdges();
        return new BatchAlignment(backend, used, features, settings.Seed, notices).Learn(index);
    }

    private LearnedModel LearnFrom(Preprocessor preprocessor, NodeFeatures features)
    {
        double[] ofCells = scan.Transformed?.Outlyingness ?? preprocessor.Rows.Outlyingness(Table, shards);
        int[] outliers = Outliers.Find(graph, ofCells, features);

        Report("Choosing lambda", 0.3);
        var sample = GraphSample.Of(graph, settings.Seed);
        LinearFit linear = FitLinear(sample, features);
        if (features.HasGaps)
        {
            // That fit saw column means in the gaps.
            linear.Model.Infer(
                backend,
                NodeOrder.On(backend, graph),
                linear.Model.InputOf(backend, features),
                settings,
                shards
            );
            linear = FitLinear(sample, features);
        }

        Report("Training the decoder", 0.45);
        var sampled = new ChainNodes(sample.Of(features.Values), sample.Of(features.Observed), shards);
        var training = new DecoderTraining(backend, sample.Graph, sampled, linear.Model, settings);
        AutoModel model = linear.Model with { Nonlinear = training.Run(notices) };
        NodeInput input = model.InputOf(backend, features);
        return new LearnedModel(preprocessor, features.Projection, model, linear.Scores, outliers, input);
    }

    private NodeFeatures Reduce(Preprocessor preprocessor)
    {
        using var rows = new RowLoader(backend, preprocessor, Table, shards);
        return NodeFeatures.Learn(rows, PrincipalAxes.Learn(rows, settings.Seed, shards), shards, scan.Transformed);
    }

    private LinearFit FitLinear(GraphSample sample, NodeFeatures features)
    {
        FloatMatrix values = sample.Of(features.Values);
        float[] observed = sample.Of(features.Observed);
        Graph used = settings.MayUseGraph ? sample.Graph : sample.Graph.WithoutEdges();
        LinearDecoder decoder = new LinearDecoderFit(backend, used, values, observed, settings).Run();

        NodeEvidence evidence = decoder.Evidence(backend, values, observed);
        DoubleMatrix metric = decoder.Metric(features.Projection.UnitRows);
        using var arena = new Arena(backend);
        ChosenLambda chosen = settings.Lambdas is [double only]
            ? new ChosenLambda(only, Scores: [])
            : new LambdaPath(arena, used, evidence, metric, settings).Choose();
        return new LinearFit(new AutoModel(decoder, Nonlinear: null, chosen.Lambda), chosen.Scores);
    }

    private void WarnAbout(int[] outliers, AutoModel model, SolvedPriors priors)
    {
        if (outliers.Length > 0)
        {
            notices.Add(Outliers.Note(outliers));
        }

        if (model.Lambda == 0 && !settings.LambdasAreGiven)
        {
            notices.Add(
                Notice.Note(
                    "graph-unused",
                    "A node's neighbours do not clearly predict its attributes, so the priors rest "
                        + "on the attributes alone. To pull them together anyway, set lambda."
                )
            );
        }

        if (!priors.Converged)
        {
            notices.Add(
                Notice.Warning(
                    "not-converged",
                    $"ADMM had not converged after {settings.Iterations} iterations. Allow more iterations."
                )
            );
        }
    }

    private PriorFit Assemble(LearnedModel learned, SolvedPriors priors)
    {
        Preprocessor preprocessor = learned.Preprocessor;
        AutoModel model = learned.Model;
        double noise = model.Nonlinear?.Noise ?? model.Linear.Noise;
        return new PriorFit
        {
            Options = settings.Resolved(preprocessor.Rows.Transform, model.Lambda, model.Linear.Latent, noise),
            Columns = [.. Table.Names],
            Preprocessor = preprocessor,
            Graph = graph,
            Mu = priors.Mu,
            Lambda = model.Lambda,
            Preset = FittedAuto.Of(backend, learned.Projection, model, priors, Table, shards),
            Converged = priors.Converged,
            Log = new FitLog(learned.Scores, priors.History, [.. notices]),
            Outliers = learned.Outliers,
            Batches = learned.Batches,
        };
    }

    private void Report(string stage, double fraction)
    {
        backend.Cancellation.ThrowIfCancellationRequested();
        context.Progress?.Report(new FitProgress(stage, fraction));
    }

    private sealed record LinearFit(AutoModel Model, LambdaScore[] Scores);

    /// <summary>All that comes before the priors of the whole graph.</summary>
    private sealed record LearnedModel(
        Preprocessor Preprocessor,
        Projection Projection,
        AutoModel Model,
        LambdaScore[] Scores,
        int[] Outliers,
        NodeInput Input
    )
    {
        public FittedBatches? Batches { get; init; }
    }
}
