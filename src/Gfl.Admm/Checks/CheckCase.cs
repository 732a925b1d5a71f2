using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Checks;

/// <summary>Random inputs for one check, and their way to and from a device.</summary>
internal sealed class CheckCase(Backend backend, CheckShape shape) : IDisposable
{
    public const int Seed = 7;

    private readonly RandomStream random = new(Seed, RandomUse.Simulation);

    public Arena Arena { get; } = new(backend);

    public Backend Backend => backend;

    public CheckShape Shape => shape;

    public static IEnumerable<double> Flat(IEnumerable<double[]> rows) => rows.SelectMany(row => row);

    /// <summary>Rows padded with zeros, as a kernel must leave them.</summary>
    public static IEnumerable<double> Padded(IEnumerable<double[]> rows, int width) =>
        rows.SelectMany(row => row.Concat(new double[width - row.Length]));

    public static float[] Floats(IEnumerable<double> values) => [.. values.Select(value => (float)value)];

    public static double[] Doubles(int[] labels) => Array.ConvertAll(labels, label => (double)label);

    public static FloatMatrix ToMatrix(double[][] rows) => new(Floats(Flat(rows)), rows[0].Length);

    /// <summary>make(0), make(1) and so on, called in that order.</summary>
    public static T[] Times<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    /// <summary>entry(row, column) for every entry, called row by row.</summary>
    public static double[][] Tabulate(int rows, int columns, Func<int, int, double> entry) =>
        Times(rows, row => Times(columns, column => entry(row, column)));

    public static double[][] Normalised(double[][] odds) =>
        Array.ConvertAll(odds, row => Array.ConvertAll(row, value => value / row.Sum()));

    public static double Distance(double[] a, double[] b) => MathNet.Numerics.Distance.Euclidean(a, b);

    /// <summary>Normal values that a float holds exactly.</summary>
    public double[][] Normal(int rows, int columns, double scale = 1) =>
        Tabulate(rows, columns, (_, _) => (float)(scale * random.NextNormal()));

    /// <summary>One row of <see cref="Normal"/>.</summary>
    public double[] NormalRow(int length, double scale = 1) => Normal(rows: 1, length, scale)[0];

    public int Below(int limit) => random.NextBelow(limit);

    public DeviceArray<float> Upload(IEnumerable<double[]> rows, int width) =>
        Arena.Upload<float>(Floats(Padded(rows, width)));

    public DeviceArray<float> Upload(double[] values) => Arena.Upload<float>(Floats(values));

    /// <summary>Weighted, with a hub at node 0 and an island at the last node.</summary>
    public Graph RandomGraph(int nodes)
    {
        int edges = 3 * nodes;
        int island = nodes - 1;
        int[] sources = Times(edges, edge => edge % 3 == 0 ? 0 : Below(island));
        int[] targets = Times(edges, _ => Below(island));
        float[] weights = Times(edges, _ => 0.25f + (Below(8) / 4f));
        return Graph.FromEdges(nodes, sources, targets, weights);
    }

    public void Dispose() => Arena.Dispose();
}

/// <summary>The sizes at which kernels are checked.</summary>
internal sealed record CheckShape(int Nodes, int Samples, int Latent, int Hidden1, int Hidden2, int Outputs)
{
    public DecoderShape Decoder(Nonlinearity activation) => new(Latent, Hidden1, Hidden2, Outputs, activation);

    public int Stride => Sizes.LatentStride(Latent);
}
