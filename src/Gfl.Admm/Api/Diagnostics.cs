using Gfl.Admm.Benchmarks;
using Gfl.Admm.Checks;
using Gfl.Admm.Fitting;
using Gfl.Kernels.Catalog;

namespace Gfl.Admm;

/// <summary>Ways to see that the kernels are right on a given machine.</summary>
public static class Diagnostics
{
    private static CheckShape[] Shapes =>
        [
            new CheckShape(Nodes: 5, Samples: 47, Latent: 3, Hidden1: 32, Hidden2: 32, Outputs: 20),
            new CheckShape(Nodes: 3, Samples: 9, Latent: 13, Hidden1: 50, Hidden2: 64, Outputs: 7),
        ];

    /// <summary>
    /// Runs every kernel on an engine's device and compares it with a plain double-precision reference.
    /// </summary>
    /// <param name="engine">Not in use by a fit. One that chooses its device takes the CPU for work so small.</param>
    /// <returns>For each output, its worst result over a few shapes.</returns>
    public static IReadOnlyList<Comparison> CheckKernels(Engine engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        List<Comparison> Check(Backend backend) => KernelChecks.RunAll(backend, Shapes);
        return engine.Use(demand: default, Shards.Single, Check, CancellationToken.None).Result;
    }

    /// <summary>Compiles every CUDA kernel for sm_80, one at a time. It needs no GPU.</summary>
    public static IEnumerable<(string Kernel, string Ptx)> CompilePtx()
    {
        using var compiler = new PtxCompiler();
        foreach (Type kernel in KernelCatalog.Kernels)
        {
            yield return (KernelCatalog.NameOf(kernel), compiler.Compile(kernel).PTXAssembly);
        }
    }

    /// <summary>Times the kernels that fits spend their time in. The first timing is the device's FMA peak.</summary>
    internal static List<KernelTiming> TimeKernels(Engine engine, CancellationToken cancellation) =>
        engine.Use(demand: default, Shards.Single, KernelTimer.TimeAll, cancellation).Result;

    /// <summary>
    /// One run on so many rows, with its rate in the unit, and as a share of the device's measured limit.
    /// </summary>
    internal sealed record KernelTiming(
        string Kernel,
        int Rows,
        double Seconds,
        double Rate,
        string Unit,
        double Share
    );
}

/// <summary>One output of a kernel, measured against a plain double-precision reference.</summary>
/// <param name="Name">What was computed.</param>
/// <param name="Error">The largest difference over the largest reference value. NaN if any value is.</param>
public readonly record struct Comparison(string Name, double Error)
{
    /// <summary>What single precision allows for the sums that the checks take.</summary>
    public const double Tolerance = 2e-5;

    /// <summary>Whether the error is within <see cref="Tolerance"/>. NaN is not.</summary>
    public bool Passed => Error <= Tolerance;

    internal static Comparison Of(string name, IEnumerable<double> expected, IEnumerable<float> actual) =>
        Of(name, expected, actual.Select(value => (double)value));

    internal static Comparison Of(string name, IEnumerable<double> expected, IEnumerable<double> actual)
    {
        double[] wanted = [.. expected];
        double[] got = [.. actual];
        return new Comparison(name, RelativeError(wanted, got));
    }

    /// <summary>The largest error among comparisons of one output.</summary>
    internal static Comparison WorstOf(string name, IEnumerable<Comparison> comparisons)
    {
        double error = Largest(comparisons.Select(comparison => comparison.Error));
        return new Comparison(name, error);
    }

    private static double RelativeError(double[] wanted, double[] got)
    {
        if (wanted.Length != got.Length || wanted.Length == 0)
        {
            return double.NaN;
        }

        double difference = Largest(wanted.Zip(got, (a, b) => Math.Abs(a - b)));
        double scale = Largest(wanted.Select(Math.Abs));
        return difference == 0 ? 0 : difference / scale;
    }

    // Math.Max keeps a NaN, which Enumerable.Max would drop.
    private static double Largest(IEnumerable<double> values) => values.Aggregate(Math.Max);
}
