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
        double[] wanted = [.. expected],
            got = [.. actual];
        if (wanted.Length != got.Length || wanted.Length == 0)
        {
            return new(name, double.NaN);
        }

        // Math.Max keeps a NaN, which Enumerable.Max would drop.
        double difference = wanted.Zip(got, (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
        return new(name, difference == 0 ? 0 : difference / wanted.Select(Math.Abs).Aggregate(Math.Max));
    }
}
