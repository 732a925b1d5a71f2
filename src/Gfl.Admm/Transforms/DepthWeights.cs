using Gfl.Admm.Auto;

namespace Gfl.Admm.Transforms;

/// <summary>
/// How much each gene counts towards the total that its row is divided by. In a plain total, a few abundant genes
/// would make all the others seem to fall wherever they rise.
/// </summary>
internal static class DepthWeights
{
    /// <summary>Scaled so that the median weighted total is the pseudo-count times the row total.</summary>
    public static double[] Learn(TableScan scan, double rowTotal)
    {
        double[] means = Array.ConvertAll(scan.Columns, column => column.MeanCount());
        double maxMean = Tuning.MaxShareOfGene * means.Sum();
        double[] weights = Array.ConvertAll(means, mean => mean > maxMean ? maxMean / mean : 1);
        foreach (int control in scan.ControlProbes)
        {
            weights[control] = 0;
        }

        double[] totals = new double[scan.Sample.Rows];
        for (int row = 0; row < totals.Length; row++)
        {
            ReadOnlySpan<double> counts = scan.Sample.GetRow(row, out ReadOnlySpan<int> columns);
            totals[row] = Total(weights, columns, counts);
        }

        double scale = Tuning.PseudoCount * rowTotal / RowTotals.MedianOfPositive(totals);
        return Array.ConvertAll(weights, weight => scale * weight);
    }

    /// <summary>Of a row's positive counts. Without any weights, each is 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Total(double[] weights, ReadOnlySpan<int> columns, ReadOnlySpan<double> counts)
    {
        double total = 0;
        for (int entry = 0; entry < counts.Length; entry++)
        {
            total += RowTotals.Positive(counts[entry]) * (weights.Length > 0 ? weights[columns[entry]] : 1);
        }

        return total;
    }
}
