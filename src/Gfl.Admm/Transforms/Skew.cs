namespace Gfl.Admm.Transforms;

/// <summary>Tells a long tail on one side from heavy tails on both, and from a distant cluster.</summary>
internal static class Skew
{
    /// <summary>
    /// Of the ninetieth percentile's distance from the median to the tenth's. A log-normal column passes it once those
    /// two differ by a factor of six.
    /// </summary>
    private const double LeastLeanOfDeciles = 2.5;

    /// <summary>Likewise of the quartiles: that column has 1.6, and one with a small distant cluster about 1.</summary>
    private const double LeastLeanOfQuartiles = 1.3;

    /// <summary>
    /// Of the step from the 90th to the 98th percentile to that from the median to the 90th. An exponential column has
    /// 1, and one with a large distant cluster less than 0.5.
    /// </summary>
    private const double LeastTail = 0.75;

    public static bool IsStrong(ColumnSample column) =>
        HasLongUpperTail(column.Quantile) || HasLongUpperTail(share => -column.Quantile(1 - share));

    private static bool HasLongUpperTail(Func<double, double> quantile)
    {
        double median = quantile(0.5);
        double below = median - quantile(0.1);
        double above = quantile(0.9) - median;

        // Where half of the values tie at the floor, no rising function could even the sides out.
        bool decilesLean = below > 0 && above > LeastLeanOfDeciles * below;
        bool quartilesLean = quantile(0.75) - median > LeastLeanOfQuartiles * (median - quantile(0.25));
        bool tailGoesOn = quantile(0.98) - quantile(0.9) > LeastTail * above;
        return decilesLean && quartilesLean && tailGoesOn;
    }
}
