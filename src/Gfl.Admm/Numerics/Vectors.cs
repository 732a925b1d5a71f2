using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gfl.Admm.Numerics;

/// <summary>
/// Operations on arrays, over the length of the first. The SIMD width is fixed, so sums are the same on every machine.
/// </summary>
internal static class Vectors
{
    private const int Lanes = 4;

    [MethodImpl(AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector256<double>> ofA = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> ofB = MemoryMarshal.Cast<double, Vector256<double>>(b);
        Vector256<double> sums = default;
        for (int index = 0; index < ofA.Length; index++)
        {
            sums += ofA[index] * ofB[index];
        }

        double sum = Total(sums);
        for (int index = Lanes * ofA.Length; index < a.Length; index++)
        {
            sum += a[index] * b[index];
        }

        return sum;
    }

    /// <summary>target += scale source.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        Span<Vector256<double>> targets = MemoryMarshal.Cast<double, Vector256<double>>(target);
        ReadOnlySpan<Vector256<double>> sources = MemoryMarshal.Cast<double, Vector256<double>>(source);
        for (int index = 0; index < targets.Length; index++)
        {
            targets[index] += sources[index] * scale;
        }

        for (int index = Lanes * targets.Length; index < target.Length; index++)
        {
            target[index] += scale * source[index];
        }
    }

    /// <summary>target += (factor - 1) target.</summary>
    public static void Scale(Span<double> target, double factor) => AddScaled(target, factor - 1, target);

    /// <summary>target -= (target . v) v, which for a v of length 1 removes the part along it.</summary>
    public static void RemoveComponent(Span<double> target, ReadOnlySpan<double> unit) =>
        AddScaled(target, -Dot(target, unit), unit);

    [MethodImpl(AggressiveOptimization)]
    public static double SquaredDistance<T>(ReadOnlySpan<double> a, ReadOnlySpan<T> b)
        where T : INumber<T>
    {
        double squares = 0;
        for (int index = 0; index < a.Length; index++)
        {
            double gap = a[index] - double.CreateTruncating(b[index]);
            squares += gap * gap;
        }

        return squares;
    }

    /// <summary>Copies all but the last few values to floats, and returns how many it copied.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int NarrowWholeVectors(ReadOnlySpan<double> source, Span<float> target)
    {
        ReadOnlySpan<Vector256<double>> wide = MemoryMarshal.Cast<double, Vector256<double>>(source);
        Span<Vector128<float>> narrow = MemoryMarshal.Cast<float, Vector128<float>>(target);
        for (int index = 0; index < wide.Length; index++)
        {
            narrow[index] = Vector256.Narrow(wide[index], wide[index]).GetLower();
        }

        return Lanes * wide.Length;
    }

    public static T[] Repeat<T>(T value, int count) => [.. Enumerable.Repeat(value, count)];

    /// <summary>The numbers below a count for which a condition holds, rising.</summary>
    public static int[] IndicesWhere(int count, Func<int, bool> holds) => [.. Enumerable.Range(0, count).Where(holds)];

    public static bool NeverFall<T>(ReadOnlySpan<T> values)
        where T : INumber<T>
    {
        int rising = 1;
        while (rising < values.Length && values[rising - 1] <= values[rising])
        {
            rising++;
        }

        return rising >= values.Length;
    }

    /// <summary>Where each of some runs starts when they lie end to end, and then where the last ends.</summary>
    public static int[] RunningTotals(int[] lengths)
    {
        int[] starts = HugePages.Zeros<int>(lengths.Length + 1);
        for (int run = 0; run < lengths.Length; run++)
        {
            starts[run + 1] = starts[run] + lengths[run];
        }

        return starts;
    }

    /// <summary>
    /// The unit that gives sums of these values the variance of counts. It is 1 for zeros and ones, and more where
    /// values come in bursts or have been weighted.
    /// </summary>
    public static double CountUnit(ReadOnlySpan<float> values)
    {
        (double total, double squares) = SumAndSquares(values);
        return total > 0 ? squares / total : 1;
    }

    [MethodImpl(AggressiveOptimization)]
    public static (double Sum, double Squares) SumAndSquares(ReadOnlySpan<float> values)
    {
        Vector256<double> sums = default;
        Vector256<double> squares = default;
        foreach (Vector128<float> four in MemoryMarshal.Cast<float, Vector128<float>>(values))
        {
            var wide = Vector256.WidenLower(four.ToVector256Unsafe());
            sums += wide;
            squares += wide * wide;
        }

        double sum = Total(sums);
        double sumOfSquares = Total(squares);
        foreach (double value in values[^(values.Length % Lanes)..])
        {
            sum += value;
            sumOfSquares += value * value;
        }

        return (sum, sumOfSquares);
    }

    [MethodImpl(AggressiveInlining)]
    public static double Total(Vector256<double> sums) => sums[0] + sums[1] + (sums[2] + sums[3]);
}
