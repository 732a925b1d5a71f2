namespace Gfl.Admm;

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
