using Gfl.Admm.Auto;
using Gfl.Admm.Evaluation;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Lasso;
using Gfl.Kernels.Linear;
using Gfl.Nn;
using static Gfl.Ptx.CountedWork;

namespace Gfl.Bench;

internal enum Limit
{
    Arithmetic,
    Memory,
}

/// <summary>One launch to time, and the floating-point operations or bytes that it cannot do without.</summary>
internal sealed record Workload(Limit Limit, double Work, Action Run);

/// <summary>
/// The kernels that fits spend their time in, at sizes that they run. A name gives latent-hidden-hidden-attributes, or
/// nodes x latent.
/// </summary>
internal static class Workloads
{
    public const string ArithmeticLimit = "limit: FMA peak";
    public const string MemoryLimit = "limit: bandwidth";

    private const int Nodes = 144;
    private const int Samples = 500;

    public static Dictionary<string, Func<Arena, Workload>> All { get; } =
        new()
        {
            [ArithmeticLimit] = arena => Launch(arena, FmaPeak.On(arena)),
            ["sampler 3-32-32-100"] = arena => Sampler(arena, new(3, 32, 32, 100)),
            ["sampler 3-32-32-100, tanh"] = arena => Sampler(arena, new(3, 32, 32, 100, Nonlinearity.Tanh)),
            ["sampler 3-64-64-100"] = arena => Sampler(arena, new(3, 64, 64, 100)),
            ["sampler 16-32-32-100"] = arena => Sampler(arena, new(16, 32, 32, 100)),
            ["gradient 3-32-32-100"] = arena => Gradient(arena, new(3, 32, 32, 100)),
            ["gradient 3-64-64-100"] = arena => Gradient(arena, new(3, 64, 64, 100)),
            ["likelihood 3-32-32-100"] = arena => Likelihood(arena, new(3, 32, 32, 100)),

            ["2 runs of k-means 16k x 16"] = arena => ClusteringWorkloads.KMeansRuns(arena, 16_384, 16, k: 64),
            ["16 mixtures 4096 x 16"] = arena => ClusteringWorkloads.Mixtures(arena, 4096, 16, k: 8, runs: 16),
            ["16 likelihoods 4096 x 16"] = arena => ClusteringWorkloads.Likelihoods(arena, 4096, 16, k: 8, count: 16),
            ["64 consensus trials 4096 x 8"] = arena =>
                ClusteringWorkloads.Consensus(arena, 4096, k: 8, clusterings: 64),
            ["silhouette 4096 x 16"] = arena => ClusteringWorkloads.SilhouetteScore(arena, 4096, 16),
            ["row product 100k x 48 x 16"] = arena => RowsTimesMatrix(arena, 100_000, 48, 16),
            ["row product 4096 x 1024 x 64"] = arena => RowsTimesMatrix(arena, 4096, 1024, 64),
            ["cross product 100k x 48 x 48"] = arena => Cross(arena, 100_000, 48, 48),
            ["cross product 4096 x 1024 x 64"] = arena => Cross(arena, 4096, 1024, 64),
            [MemoryLimit] = arena => Launch(arena, Bandwidth.On(arena)),
            ["mu update 1M x 4"] = arena => MuSweep(arena, 1_000_000, 4),
            ["damped sweep 1M x 16"] = arena => DampedSweep(arena, SimulatedGraphs.Lattice(1_000_000).Graph, 16),
            ["damped sweep 8k x 16, random edges"] = arena => DampedSweep(arena, RandomGraph(8192, degree: 32), 16),
            ["sparse product 1M x 16"] = arena => NeighbourSums(arena, 1_000_000, 16),
            ["word scores 1M x 8"] = arena => Words(arena, 1_000_000, 8),
            ["label prior 1M x 8"] = arena => PriorTerms(arena, 1_000_000, 8),
            ["mean field 1M x 8"] = arena => MeanFieldMove(arena, 1_000_000, 8),
            ["nu, w update 1M x 4"] = arena => NuSweep(arena, 1_000_000, 4),
        };

    private static Workload Launch(Arena arena, FmaPeak peak) =>
        new(Limit.Arithmetic, peak.Flops, () => arena.Backend.Run(peak));

    private static Workload Launch(Arena arena, Bandwidth stream) =>
        new(Limit.Memory, Bandwidth.Bytes, () => arena.Backend.Map(stream));

    private static Workload Sampler(Arena arena, DecoderShape shape)
    {
        int steps = 50 * 32 * 32 / (shape.Width * shape.Width);
        (LangevinSampler sampler, View<float> mu) = NewSampler(arena, NewDecoder(arena, shape));
        return new(Limit.Arithmetic, Flops(shape, squares: 3, edges: 2) * steps, () =>
            sampler.Sample(mu, ChainStart.Standard, steps, 0)
        );
    }

    private static Workload Gradient(Arena arena, DecoderShape shape)
    {
        Decoder decoder = NewDecoder(arena, shape);
        return new(
            Limit.Arithmetic,
            Flops(shape, squares: 5, edges: 2),
            new DecoderGradient(arena, decoder, NewSampler(arena, decoder).Sampler.Samples).Compute
        );
    }

    private static Workload Likelihood(Arena arena, DecoderShape shape)
    {
        Decoder decoder = NewDecoder(arena, shape);
        var scores = new SampleScores(
            decoder.Gram,
            NewSampler(arena, decoder).Sampler.Samples.Load(0),
            arena.Allocate<float>(Nodes * Samples)
        );
        var total = new MarginalLikelihood(scores, decoder.Attributes, decoder.Precision, arena.Allocate<float>(Nodes));
        return new(Limit.Arithmetic, Flops(shape, squares: 2, edges: 1), () =>
        {
            arena.Backend.Run(scores);
            arena.Backend.Run(total);
        });
    }

    private static Workload MuSweep(Arena arena, int nodes, int stride)
    {
        Graph graph = SimulatedGraphs.Lattice(nodes).Graph;
        var lasso = new FusedLasso(arena, graph, graph.Weights, stride);
        View<float> expectations = Upload(arena, nodes, stride);
        double bytes = 4.0 * ((nodes * ((3 * stride) + 1)) + (graph.Edges * ((2 * stride) + 4)));
        return new(Limit.Memory, bytes, () => lasso.UpdateMu(expectations, 1));
    }

    /// <summary>Both launches: the update of mu, and that of the edges.</summary>
    private static Workload DampedSweep(Arena arena, Graph graph, int stride)
    {
        int nodes = graph.Nodes;
        var lasso = new DampedLasso(arena, FlowPlan.Upload(arena, graph, graph.Weights), stride, problems: 1);
        View<float> ones = arena.Upload<float>(graph.Weights);
        var evidence = new Evidence(Upload(arena, nodes, stride), ones, ones);
        var penalty = new Penalty(Linear: 0.1, Quadratic: 0, Gamma: 1);
        double bytes = 4.0 * ((nodes * ((6 * stride) + 4)) + (graph.Edges * ((2 * stride) + 6)));
        return new(Limit.Memory, bytes, () => lasso.Sweep(evidence, penalty, isChecked: true));
    }

    private static Graph RandomGraph(int nodes, int degree)
    {
        var random = new Random(1);
        int[] Ends() => [.. Enumerable.Range(0, nodes * degree / 2).Select(_ => random.Next(nodes))];
        return Graph.FromEdges(nodes, Ends(), Ends());
    }

    private static Workload RowsTimesMatrix(Arena arena, int rows, int inner, int columns)
    {
        var product = new RowProduct(
            Upload(arena, rows, inner),
            rows,
            inner,
            Upload(arena, inner, columns),
            columns,
            Upload(arena, rows, columns)
        );
        return new(Limit.Arithmetic, 2.0 * rows * inner * columns, () => arena.Backend.Run(product));
    }

    private static Workload Cross(Arena arena, int rows, int leftColumns, int columns)
    {
        var product = new CrossProduct(
            ColumnRange.All(Upload(arena, rows, leftColumns), leftColumns),
            ColumnRange.All(Upload(arena, rows, columns), columns),
            rows,
            Upload(arena, CrossProduct.BlocksFor(rows), leftColumns * columns)
        );
        return new(Limit.Arithmetic, 2.0 * rows * leftColumns * columns, () => arena.Backend.Run(product));
    }

    private static Workload NeighbourSums(Arena arena, int nodes, int columns)
    {
        SparseView adjacency = GraphOperators
            .OnEdges(SimulatedGraphs.Lattice(nodes).Graph, (_, _, _) => 1)
            .Upload(arena);
        var product = new SparseProduct(
            adjacency,
            Upload(arena, nodes, columns),
            columns,
            Upload(arena, nodes, columns)
        );
        return new(Limit.Memory, 4.0 * ((nodes * ((2 * columns) + 1)) + (2 * adjacency.Entries)), () =>
            arena.Backend.Run(product)
        );
    }

    /// <summary>A lattice's adjacency serves as texts of four words each.</summary>
    private static Workload Words(Arena arena, int nodes, int k)
    {
        SparseView counts = GraphOperators.OnEdges(SimulatedGraphs.Lattice(nodes).Graph, (_, _, _) => 1).Upload(arena);
        DeviceArray<float> scales = arena.Upload<float>([.. Enumerable.Repeat(1f, nodes)]);
        var scores = new WordScores(
            counts,
            scales,
            k,
            Upload(arena, nodes, k),
            scales,
            scales,
            1,
            1,
            Upload(arena, nodes, k),
            Upload(arena, nodes, k)
        );
        double bytes = 4.0 * ((nodes * ((3 * k) + 2)) + (2 * counts.Entries));
        return new Workload(Limit.Memory, bytes, () => arena.Backend.Map(scores));
    }

    private static Workload PriorTerms(Arena arena, int points, int k)
    {
        var step = new LabelPriorTerms(
            points,
            k,
            Upload(arena, points, k),
            Upload(arena, points, k),
            new LabelOdds(Upload(arena, 1, LabelOdds.Length(k)), k),
            Upload(arena, points, 4)
        );
        return new(Limit.Memory, 4.0 * points * ((4 * k) + 4), () => arena.Backend.Run(step));
    }

    private static Workload MeanFieldMove(Arena arena, int points, int k)
    {
        var meanField = new MeanField(arena, Noise(points, k));
        var scores = DeviceMatrix.Upload(arena, Noise(points, k));
        var field = DeviceMatrix.Upload(arena, Noise(points, k));
        return new(Limit.Memory, 4.0 * points * ((4 * k) + 1), () => meanField.Move(scores, field, [], coupling: 1));
    }

    private static View<float> Upload(Arena arena, int rows, int columns) =>
        arena.Upload<float>(Noise(rows, columns).Values);

    private static Workload NuSweep(Arena arena, int nodes, int stride)
    {
        Graph graph = SimulatedGraphs.Lattice(nodes).Graph;
        var lasso = new FusedLasso(arena, graph, graph.Weights, stride);
        lasso.Mu.Write(Noise(nodes, stride).Values);
        return new(Limit.Memory, 4.0 * ((nodes * stride) + (graph.Edges * ((4 * stride) + 7))), () =>
            lasso.UpdateNuAndW(1, 1)
        );
    }

    /// <summary>Of one pass over all samples, with so many hidden-by-hidden and latent-by-hidden products.</summary>
    private static double Flops(DecoderShape shape, int squares, int edges) =>
        2.0 * Nodes * Samples * shape.Width * ((squares * shape.Width) + (edges * shape.Latent));

    private static Decoder NewDecoder(Arena arena, DecoderShape shape) =>
        new(arena, DecoderWeights.Uniform(shape, 1, 0.05), Upload(arena, Nodes, shape.Outputs), Nodes, 2);

    private static (LangevinSampler Sampler, View<float> Mu) NewSampler(Arena arena, Decoder decoder)
    {
        var sampler = new LangevinSampler(
            arena,
            decoder,
            Samples,
            [.. Enumerable.Repeat(0.4f, decoder.Shape.Latent)],
            1
        );
        View<float> mu = arena.Allocate<float>(Nodes * decoder.Shape.Stride);
        sampler.Sample(mu, ChainStart.Standard, 1, 0);
        return (sampler, mu);
    }
}
