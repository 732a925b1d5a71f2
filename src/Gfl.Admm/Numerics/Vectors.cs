using System.Runtime.Intrinsics;

namespace Gfl.Admm.Numerics;

/// <summary>
/// The inner loops of <see cref="DoubleMatrix"/>, over the length of the first span. The width is fixed, so sums are
/// the same on every machine.
/// </summary>
internal static class Vectors
{
    private const int Lanes = 4;

    [MethodImpl(AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector256<double> sums = default;
        int index = 0;
        for (; index + Lanes <= a.Length; index += Lanes)
        {
            sums += Vector256.Create(a[index..]) * Vector256.Create(b[index..]);
        }

        double sum = sums[0] + sums[1] + (sums[2] + sums[3]);
        for (; index < a.Length; index++)
        {
            sum += a[index] * b[index];
        }

        return sum;
    }

    /// <summary>target += scale source.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        int index = 0;
        for (; index + Lanes <= target.Length; index += Lanes)
        {
            Vector256<double> addition = Vector256.Create(source[index..]) * scale;
            Vector256<double> sum = Vector256.Create<double>(target[index..]) + addition;
            sum.CopyTo(target[index..]);
        }

        for (; index < target.Length; index++)
        {
            target[index] += scale * source[index];
        }
    }

    /// <summary>target += (factor - 1) target.</summary>
    public static void Scale(Span<double> target, double factor) => AddScaled(target, factor - 1, target);

    /// <summary>Takes from the target its part along a vector of length 1.</summary>
    public static void RemoveComponent(Span<double> target, ReadOnlySpan<double> unit) =>
        AddScaled(target, -Dot(target, unit), unit);

    public static double[] Difference(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double[] difference = [.. a];
        AddScaled(difference, -1, b);
        return difference;
    }

    [MethodImpl(AggressiveOptimization)]
    public static double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double squares = 0;
        for (int index = 0; index < a.Length; index++)
        {
            squares += (a[index] - b[index]) * (a[index] - b[index]);
        }

        return squares;
    }
}
