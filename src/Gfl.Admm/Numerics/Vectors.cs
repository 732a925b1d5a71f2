using System.Runtime.Intrinsics;

namespace Gfl.Admm.Numerics;

/// <summary>The inner loops of <see cref="DoubleMatrix"/>, over the length of the first span. The width is fixed, so sums are the same on every machine.</summary>
internal static class Vectors
{
    [MethodImpl(AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector256<double> sums = default;
        int index = 0;
        for (; index + 4 <= a.Length; index += 4)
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

    [MethodImpl(AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        int index = 0;
        for (; index + 4 <= target.Length; index += 4)
        {
            (Vector256.Create<double>(target[index..]) + (Vector256.Create(source[index..]) * scale)).CopyTo(
                target[index..]
            );
        }

        for (; index < target.Length; index++)
        {
            target[index] += scale * source[index];
        }
    }
}
