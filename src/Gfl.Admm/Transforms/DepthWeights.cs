using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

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

        double[] totals = Shards.Single.MeasureRows(scan.Sample, (columns, counts) =>
            RowTotals.Weighted(weights, columns, counts)
        );

        double scale = Tuning.PseudoCount * rowTotal / RowTotals.MedianOfPositive(totals);
        return Array.ConvertAll(weights, weight => scale * weight);
    }
}
