using Gfl.Admm.Evaluation;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Limits;
using Gfl.Kernels.Linear;
using static Gfl.Admm.Benchmarks.ClusteringWorkloads;
using static Gfl.Admm.Benchmarks.DecoderWorkloads;
using static Gfl.Admm.Benchmarks.GraphWorkloads;

namespace Gfl.Admm.Benchmarks;

/// <summary>
/// The kernels that fits spend their time in. A name gives latent-hidden-hidden-attributes, or the columns of the
/// tables.
/// </summary>
internal static class Workloads
{
    private const int Million = 1_000_000;

    /// <summary>Its first row is the limit of the others.</summary>
    public static WorkloadKind[] Arithmetic =>
        [
            new("limit: FMA peak", Rows: 1 << 18, Peak),
            OfDecoder("sampler 3-32-32-100", Sampler, Shape(3, 32)),
            OfDecoder("sampler 3-32-32-100, tanh", Sampler, Shape(3, 32, Nonlinearity.Tanh)),
            OfDecoder("sampler 3-64-64-100", Sampler, Shape(3, 64)),
            OfDecoder("sampler 16-32-32-100", Sampler, Shape(16, 32)),
            OfDecoder("gradient 3-32-32-100", Gradient, Shape(3, 32)),
            OfDecoder("gradient 3-64-64-100", Gradient, Shape(3, 64)),
            OfDecoder("likelihood 3-32-32-100", Likelihood, Shape(3, 32)),
            new("k-means 16, k = 64", Rows: 16_384, (arena, n) => KMeansRuns(arena, n, dimensions: 16, k: 64)),
            new("silhouette 16", Rows: 4096, (arena, n) => SilhouetteScore(arena, n, dimensions: 16)),
            new("row product 48 x 16", Rows: 100_000, (arena, n) => RowsTimesMatrix(arena, n, 48, 16)),
            new("row product 1024 x 64", Rows: 4096, (arena, n) => RowsTimesMatrix(arena, n, 1024, 64)),
            new("cross product 48 x 48", Rows: 100_000, (arena, n) => Cross(arena, n, 48, 48)),
            new("cross product 1024 x 64", Rows: 4096, (arena, n) => Cross(arena, n, 1024, 64)),
        ];

    /// <summary>The ensemble's, which no GPU runs. They too are arithmetic.</summary>
    public static WorkloadKind[] OnHost =>
        [
            new("16 mixtures 16, k = 8", Rows: 4096, (arena, n) => Mixtures(arena, n, dimensions: 16, k: 8, runs: 16)),
            new("16 likelihoods 16, k = 8", Rows: 4096, (arena, n) =>
                Likelihoods(arena, n, dimensions: 16, k: 8, count: 16)
            ),
            new("64 consensus trials, k = 8", Rows: 4096, (arena, n) =>
                ConsensusTrials(arena, n, k: 8, clusterings: 64)
            ),
        ];

    /// <summary>Its first row is the limit of the others.</summary>
    public static WorkloadKind[] Memory =>
        [
            new("limit: bandwidth", Rows: 1 << 25, Stream),
            new("mu update 4", Million, (arena, n) => MuSweep(arena, n, stride: 4)),
            new("nu, w update 4", Million, (arena, n) => NuSweep(arena, n, stride: 4)),
            new("damped sweep 16", Million, (arena, n) => DampedSweep(arena, SimulatedGraphs.Lattice(n).Graph, 16)),
            new("damped sweep 16, random edges", Rows: 8192, (arena, n) =>
                DampedSweep(arena, RandomGraph(n, degree: 32), 16)
            ),
            new("sparse product 16", Million, (arena, n) => NeighbourSums(arena, n, columns: 16)),
            new("word scores 8", Million, (arena, n) => Words(arena, n, k: 8)),
            new("label prior 8", Million, (arena, n) => PriorTerms(arena, n, k: 8)),
            new("mean field 8", Million, (arena, n) => MeanFieldMove(arena, n, k: 8)),
        ];

    /// <summary>Uniform between -0.5 and 0.5.</summary>
    public static FloatMatrix Noise(int rows, int columns)
    {
        var random = new Random(1);
        return new FloatMatrix(
            [.. Enumerable.Range(0, rows * columns).Select(_ => random.NextSingle() - 0.5f)],
            columns
        );
    }

    public static View<float> Upload(Arena arena, int rows, int columns) =>
        arena.Upload<float>(Noise(rows, columns).Values);

    /// <summary>Up to four times the nodes of the paper's grid, which fill a large GPU.</summary>
    private static WorkloadKind OfDecoder(
        string name,
        Func<Arena, int, DecoderShape, Workload> make,
        DecoderShape shape
    ) => new(name, Rows: 576, (arena, nodes) => make(arena, nodes, shape), LeastRows: 1);

    private static DecoderShape Shape(int latent, int hidden, Nonlinearity activation = Nonlinearity.Relu) =>
        new(latent, hidden, hidden, outputs: 100, activation);

    private static Workload Peak(Arena arena, int lanes)
    {
        var peak = new FmaPeak(arena.Allocate<float>(lanes), lanes, Steps: 1 << 12);
        return new Workload(2.0 * FmaPeak.Registers * peak.Steps * lanes, () => arena.Backend.Run(peak));
    }

    private static Workload Stream(Arena arena, int length)
    {
        var stream = new Bandwidth(
            arena.Allocate<float>(length),
            arena.Allocate<float>(length),
            arena.Allocate<float>(length),
            length
        );
        return new Workload(4.0 * length * sizeof(float), () => arena.Backend.Map(stream));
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
        return new Workload(2.0 * rows * inner * columns, () => arena.Backend.Run(product));
    }

    private static Workload Cross(Arena arena, int rows, int leftColumns, int columns)
    {
        var product = new CrossProduct(
            ColumnRange.All(Upload(arena, rows, leftColumns), leftColumns),
            ColumnRange.All(Upload(arena, rows, columns), columns),
            rows,
            Upload(arena, CrossProduct.BlocksFor(rows), leftColumns * columns)
        );
        return new Workload(2.0 * rows * leftColumns * columns, () => arena.Backend.Run(product));
    }
}

/// <summary>A workload at any number of rows, up to one that keeps a GPU busy or is the most that fits use.</summary>
internal sealed record WorkloadKind(string Name, int Rows, Func<Arena, int, Workload> Make, int LeastRows = 256);

/// <summary>Something to time, and the floating-point operations or the bytes that it cannot do without.</summary>
internal sealed record Workload(double Work, Action Run);
