using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>The sum of each row's positive values, which for counts is its depth.</summary>
internal static class RowTotals
{
    [MethodImpl(AggressiveOptimization)]
    public static double[] Of(AttributeTable table, Shards shards)
    {
        double[] totals = new double[table.Rows];
        foreach (int row in shards.Own(table.Rows))
        {
            double total = 0;
            foreach (double value in table.GetRow(row, out _))
            {
                total += Positive(value);
            }

            totals[row] = total;
        }

        shards.Sum(totals);
        return totals;
    }

    /// <summary>It is 1 if no row has any counts.</summary>
    public static double MedianOfPositive(double[] totals)
    {
        double[] positive = Array.FindAll(totals, total => total > 0);
        if (positive.Length == 0)
        {
            return 1;
        }

        Array.Sort(positive);
        double upperMiddle = positive[positive.Length / 2];
        double lowerMiddle = positive[(positive.Length - 1) / 2];
        return (upperMiddle + lowerMiddle) / 2;
    }

    /// <summary>Or else 0, without a branch that scattered zeros would mislead.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Positive(double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & -(value > 0 ? 1L : 0L));
}
