using Gfl.Admm.Fitting;
using MathNet.Numerics.Statistics;

namespace Gfl.Admm.Transforms;

/// <summary>The sum of each row's positive values, which for counts is its depth.</summary>
internal static class RowTotals
{
    public static double[] Of(AttributeTable table, Shards shards) =>
        shards.MeasureRows(table, (columns, counts) => Weighted(weights: [], columns, counts));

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
