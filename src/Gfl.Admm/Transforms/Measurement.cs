namespace Gfl.Admm.Transforms;

/// <summary>A column, with two estimates of its standard deviation.</summary>
/// <param name="Name">As in the table.</param>
/// <param name="Values">A sample.</param>
/// <param name="Width">Its spread, or for a column that is mostly one value, what its outer tenths imply.</param>
/// <param name="WidthWithinClusters">No more than that, and without the gaps between a few distant clusters.</param>
internal sealed record Measurement(string Name, ColumnSample Values, double Width, double WidthWithinClusters)
{
    /// <summary>A Gaussian's 2nd and 98th percentiles lie this many standard deviations apart.</summary>
    private const double DeviationsInOuterRange = 4.11;

    /// <summary>And the median step from one of its deciles to the next is this many.</summary>
    private const double DeviationsInStep = 0.3;

    public static Measurement Of(string name, ColumnSample values)
    {
        double outerRange = values.Quantile(0.98) - values.Quantile(0.02);
        double width = values.Spread > 0 ? values.Spread : outerRange / DeviationsInOuterRange;

        double[] deciles = [.. Enumerable.Range(1, 9).Select(tenths => values.Quantile(tenths / 10.0))];
        double[] steps = [.. deciles.Zip(deciles.Skip(1), (lower, upper) => upper - lower)];
        double local = ColumnSample.Of(steps).Median / DeviationsInStep;
        return new Measurement(name, values, width, local > 0 ? Math.Min(width, local) : width);
    }
}
