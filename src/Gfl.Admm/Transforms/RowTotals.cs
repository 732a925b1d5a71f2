using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gfl.Admm.Fitting;
using MathNet.Numerics.Statistics;

namespace Gfl.Admm.Transforms;

/// <summary>The sum of each row's positive values, which for counts is its depth.</summary>
internal static class RowTotals
{
    public static double[] Of(AttributeTable table, Shards shards) =>
        shards.MeasureRows(table, (columns, counts) => Of(counts, out _));

    /// <summary>Of one row. No branch looks at a sign, since it would often be mispredicted.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Of(ReadOnlySpan<double> values, out bool hasNegatives)
    {
        Vector256<double> sums = default;
        Vector256<double> negatives = default;
        foreach (Vector256<double> four in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            sums += four & Vector256.GreaterThan(four, Vector256<double>.Zero);
            negatives |= Vector256.LessThan(four, Vector256<double>.Zero);
        }

        double total = Vectors.Total(sums);
        hasNegatives = negatives.ExtractMostSignificantBits() != 0;
        foreach (double value in values[^(values.Length % Vector256<double>.Count)..])
        {
            total += Positive(value);
            hasNegatives |= value < 0;
        }

        return total;
    }

    /// <summary>Of a row's positive counts. Without any weights, each is 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Weighted(double[] weights, ReadOnlySpan<int> columns, ReadOnlySpan<double> counts)
    {
        double total = 0;
        for (int entry = 0; entry < counts.Length; entry++)
        {
            total += Positive(counts[entry]) * (weights.Length > 0 ? weights[columns[entry]] : 1);
        }

        return total;
    }

    /// <summary>It is 1 if no row has any counts.</summary>
    public static double MedianOfPositive(double[] totals)
    {
        double[] positive = Array.FindAll(totals, total => total > 0);
        if (positive.Length == 0)
        {
            return 1;
        }

        return ArrayStatistics.MedianInplace(positive);
    }

    /// <summary>Or else 0, without a branch that scattered zeros would mislead.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Positive(double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & -(value > 0 ? 1L : 0L));
}
