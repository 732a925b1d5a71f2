using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;
using Gfl.Nn;

namespace Gfl.Admm.Checks;

/// <summary>The sizes at which kernels are checked.</summary>
internal sealed record CheckShape(int Nodes, int Samples, int Latent, int Hidden1, int Hidden2, int Outputs)
{
    public DecoderShape Decoder => new(Latent, Hidden1, Hidden2, Outputs);

    public int Stride => Sizes.LatentStride(Latent);
}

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

    public static T[] Times<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    /// <summary>Normal values that a float holds exactly.</summary>
    public double[][] Normal(int rows, int columns, double scale = 1) =>
        Times(rows, _ => Times(columns, _ => (double)(float)(scale * random.NextNormal())));

    public int Below(int limit) => random.NextBelow(limit);

    public DeviceArray<float> Upload(IEnumerable<double[]> rows, int width) =>
        Arena.Upload<float>(Floats(Padded(rows, width)));

    /// <summary>Weighted, with a hub at node 0 and an island at the last node.</summary>
    public Graph RandomGraph(int nodes)
    {
        int[] sources = Times(3 * nodes, edge => edge % 3 == 0 ? 0 : Below(nodes - 1)),
            targets = Times(3 * nodes, _ => Below(nodes - 1));
        return Graph.FromEdges(nodes, sources, targets, Times(3 * nodes, _ => 0.25f + (Below(8) / 4f)));
    }

    public void Dispose() => Arena.Dispose();
}
