using Gfl.Admm.Auto;
using Gfl.Admm.Evaluation;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Limits;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Transforms;
using Gfl.Nn;
using Gfl.Ptx;

namespace Gfl.Tests;

/// <summary>No launch keeps a GPU busy for long, and cutting work into launches changes nothing.</summary>
public class BoundedLaunchTests
{
    // PTX has two to three instructions for each of the GPU's. A slow one needs under half a second for a launch of so
    // many, and a thread a fiftieth.
    private const long MaxOfLaunch = 1L << 38;
    private const long MaxOfThread = 1L << 22;

    private const int Nodes = 4_000_000;
    private const int GraphNodes = 250_000;
    private const int K = 512;

    [Fact]
    public void EveryKernelKeepsToTheBoundAtLargeNAndK()
    {
        using var gpu = new PtxBackend(freeBytes: 1L << 40) { OnlySamples = true, Largest = new GroupShape(32, 4096) };
        Action<Arena>[] pieces = [RunDecoder, RunGraphSteps, RunProducts, RunTransforms, RunLabelling, RunClustering];
        foreach (Action<Arena> piece in pieces)
        {
            using var arena = new Arena(gpu);
            piece(arena);
        }

        Assert.All(gpu.Work, launch => Assert.InRange(launch.Total, 1, MaxOfLaunch));
        Assert.All(gpu.Work, launch => Assert.InRange(launch.OfLongestThread, 1, MaxOfThread));
        Assert.Equal(
            Operations(KernelCatalog.Kernels.Select(KernelCatalog.NameOf)),
            Operations(gpu.Work.Select(launch => launch.Kernel))
        );

        static string[] Operations(IEnumerable<string> kernels) =>
            [.. kernels.Select(name => name.Split('_')[0]).Distinct().Order()];
    }

    [Fact]
    public void EveryCheckGivesTheSameBitsInTheSmallestLaunches()
    {
        using var whole = new PtxBackend();
        using var cut = new PtxBackend { MaxWorkAtOnce = 1 };
        var shape = new Admm.Checks.CheckShape(Nodes: 5, Samples: 47, 3, 32, 32, 10);

        Assert.Equal(Admm.Checks.KernelChecks.RunAll(whole, [shape]), Admm.Checks.KernelChecks.RunAll(cut, [shape]));
        Assert.All(cut.Work, launch => Assert.Equal(1, launch.Groups));
        Assert.Contains(whole.Work, launch => launch.Groups > 1);
    }

    [Fact]
    public void ALongRunOfTheGradientIsCutIntoLaunchesThatChangeNothing()
    {
        using var whole = new PtxBackend();
        using var cut = new PtxBackend { MaxWorkAtOnce = 1 };

        Assert.Equal(Sums(whole), Sums(cut));
        Assert.Single(whole.Work, IsGradient);
        Assert.Equal(3, cut.Work.Count(IsGradient));

        static bool IsGradient(LaunchWork launch) =>
            launch.Kernel.StartsWith("HiddenGradient", StringComparison.Ordinal);

        // One run of three tiles.
        static float[] Sums(Backend gpu)
        {
            using var arena = new Arena(gpu);
            var weights = DecoderWeights.Uniform(new DecoderShape(3, 32, 32, 4), seed: 1, limit: 0.2);
            var decoder = new Decoder(
                arena,
                weights,
                Admm.Benchmarks.Workloads.Upload(arena, 3, 4),
                nodes: 3,
                precision: 2
            );
            var samples = new SampleBlock(
                Admm.Benchmarks.Workloads.Upload(arena, 150, 4),
                FirstNode: 0,
                Nodes: 3,
                PerNode: 50
            );
            var sums = arena.Allocate<float>(weights.Shape.GradientSums);
            gpu.Run(new HiddenGradient(decoder.Gram, samples, RunLength: 192, sums, arena.Allocate<float>(4 * 32)));
            return sums.ToArray();
        }
    }

    [Fact]
    public void TheHostWaitsAndLooksForACancellationBetweenLaunches()
    {
        using var source = new CancellationTokenSource();
        using var gpu = new PtxBackend(tamper: CancelAtFirstLaunch) { MaxWorkAtOnce = 1, Cancellation = source.Token };
        using var arena = new Arena(gpu);
        View<float> values = arena.Allocate<float>(4096);

        Assert.Throws<OperationCanceledException>(() => gpu.Map(new Bandwidth(values, values, values, 4096)));
        Assert.Equal(["Bandwidth", "wait"], gpu.Log[^2..]);
        Assert.Single(gpu.Work);

        string CancelAtFirstLaunch(string kernel, string ptx)
        {
            source.Cancel();
            return ptx;
        }
    }

    private static View<float> Zeros(Arena arena, long rows, int columns) => arena.Allocate<float>(rows * columns);

    private static void RunDecoder(Arena arena)
    {
        const int DecoderNodes = 1_000_000;
        var shape = new DecoderShape(3, 32, 32, outputs: 2000);
        var weights = new DecoderWeights(shape);
        var decoder = new Decoder(
            arena,
            weights,
            Zeros(arena, DecoderNodes, shape.Outputs),
            DecoderNodes,
            precision: 2
        );
        var sampler = new LangevinSampler(arena, decoder, chainsPerNode: 500, [0.1f, 0.1f, 0.1f], seed: 1);
        sampler.Sample(Zeros(arena, DecoderNodes, shape.Stride), ChainStart.Standard, steps: 1000, iteration: 0);
        var gradient = new DecoderGradient(arena, decoder, sampler.Samples);
        gradient.Compute();
        new Adam(arena, decoder.Parameters, learningRate: 0.1).Step(gradient.Values);

        var scores = new SampleScores(decoder.Gram, sampler.Samples.Load(0), Zeros(arena, DecoderNodes, 500));
        arena.Backend.Run(scores);
        arena.Backend.Run(new MarginalLikelihood(scores, decoder.Attributes, 2, Zeros(arena, DecoderNodes, 1)));
    }

    private static void RunGraphSteps(Arena arena)
    {
        const int Stride = 32;
        const int Problems = 10;
        Graph graph = SimulatedGraphs.Lattice(GraphNodes).Graph;
        var lasso = new FusedLasso(arena, graph, graph.Weights, Stride);
        lasso.UpdateMu(Zeros(arena, GraphNodes, Stride), 1);
        lasso.UpdateNuAndW(1, 1);

        var damped = new DampedLasso(arena, FlowPlan.Upload(arena, graph, graph.Weights), Stride, Problems);
        var evidence = new Kernels.Lasso.Evidence(
            Zeros(arena, GraphNodes, Stride),
            Zeros(arena, GraphNodes, Problems),
            Zeros(arena, 1, Stride)
        );
        damped.Solve(evidence, new Penalty(1, 0, 1), new StoppingRule(Tolerance: 0, MaxChecks: 1, SweepsPerCheck: 1));

        SparseView links = LinkCounts.Upload(arena, graph);
        View<float> rows = Zeros(arena, GraphNodes, K);
        arena.Backend.Map(
            new NeighbourAverages(
                GraphNodes,
                links.Entries,
                links.Offsets,
                links.Indices,
                rows,
                K,
                Zeros(arena, GraphNodes, K)
            )
        );
        arena.Backend.Run(new SparseProduct(links, rows, K, Zeros(arena, GraphNodes, K)));
        arena.Backend.Map(new WordScores(links, rows, K, rows, rows, rows, 1, 1, rows, Zeros(arena, GraphNodes, K)));
    }

    private static void RunProducts(Arena arena)
    {
        View<float> table = Zeros(arena, Nodes, K);
        View<float> target = Zeros(arena, Nodes, K);
        arena.Backend.Run(new RowProduct(table, Nodes, K, table, K, target));
        new CrossSums(arena, Nodes, K, K).Into(target, ColumnRange.All(table, K), ColumnRange.All(table, K));
        arena.Backend.Map(new WeightedSum(Nodes, K, 1, table, 1, table, target));
        arena.Backend.Map(new Bandwidth(target, table, table, Nodes * K));
        arena.Backend.Run(new FmaPeak(target, Nodes, Steps: 4096));
    }

    private static void RunTransforms(Arena arena)
    {
        View<float> table = Zeros(arena, Nodes, K);
        View<float> given = Zeros(arena, Nodes, 4);
        arena.Backend.Map(new LogCounts(table, Nodes, K, given, RowTotal: 1));
        arena.Backend.Map(new ClipColumns(table, Nodes, K, given, given, Zeros(arena, Nodes, 4)));
        arena.Backend.Map(new DeviationSums(table, Nodes, K, given, given, Zeros(arena, Nodes, K)));
        arena.Backend.Map(new Standardise(table, Nodes, K, given, given, given, Ceiling: 1));
        arena.Backend.Map(new LogShares(table, Nodes, K, Doubt: 1, given, table));
    }

    private static void RunLabelling(Arena arena)
    {
        var odds = new LabelOdds(Zeros(arena, 1, LabelOdds.Length(K)), K);
        var prior = new LabelPrior(arena, Nodes, K, odds);
        prior.Improve();
        View<float> ofNodes = Zeros(arena, Nodes, 1);
        arena.Backend.Run(
            new MeanFieldStep(Nodes, K, prior.Scores, prior.Field, odds, 1, 1, Zeros(arena, Nodes, K), ofNodes)
        );
        arena.Backend.Run(new FieldLeads(Nodes, K, prior.Field, ofNodes));
    }

    private static void RunClustering(Arena arena)
    {
        const int Runs = 10;
        const int Dimensions = 16;
        var points = new PointColumns(Zeros(arena, Nodes, Dimensions), Dimensions, Nodes);
        View<float> centres = Zeros(arena, Runs * K, Dimensions);
        View<int> labels = arena.Allocate<int>(Runs * Nodes);
        View<float> distances = Zeros(arena, Runs, Nodes);
        View<float> sums = Zeros(arena, KMeansStep.PartsFor(Nodes), Runs * K * (Dimensions + 1));
        new KMeansStep(
            points,
            Nodes,
            Runs,
            K,
            centres,
            labels,
            distances,
            sums,
            Zeros(arena, Runs * K, Dimensions)
        ).Launch((GpuBackend)arena.Backend);
        arena.Backend.Map(new NearestCentre(points, centres, K, labels, distances));
        Silhouette.Score(
            arena.Backend,
            new FloatMatrix(Nodes, 4),
            [.. Enumerable.Range(0, Nodes).Select(node => node % K)],
            seed: 0
        );
    }
}
