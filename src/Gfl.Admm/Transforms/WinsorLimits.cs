using Gfl.Admm.Auto;

namespace Gfl.Admm.Transforms;

/// <summary>Clips outliers, so that they cannot set a column's centre, its scale or a principal axis.</summary>
/// <param name="Spreads">Of each column. One that is 0 leaves its column alone.</param>
internal sealed record WinsorLimits(double[] Medians, double[] Spreads)
{
    /// <summary>Whether 0 lies inside every limit, so that sparse rows stay sparse.</summary>
    public bool KeepsZeros { get; } = Medians.Zip(Spreads, ZeroIsInside).All(inside => inside);

    /// <summary>For columns that each get their own scale. One that is mostly zeros has no limit.</summary>
    public static WinsorLimits OfEach(ColumnSample[] columns)
    {
        double[] medians = Array.ConvertAll(columns, column => column.Median);
        double[] spreads = Array.ConvertAll(columns, column => column.IsMostlyZero ? 0 : column.Spread);
        return new WinsorLimits(medians, spreads);
    }

    /// <summary>
    /// For columns in one unit. None is clipped more tightly than most others, or a column that is nearly constant but
    /// in a rare cluster would be cut down to nothing beside them.
    /// </summary>
    public static WinsorLimits InOneUnit(ColumnSample[] columns)
    {
        WinsorLimits own = OfEach(columns);
        double common = ColumnSample.Of(own.Spreads).Positives.Quantile(0.75);
        double[] spreads = Array.ConvertAll(own.Spreads, spread => spread > 0 ? Math.Max(spread, common) : 0);
        return new WinsorLimits(own.Medians, spreads);
    }

    /// <summary>Clips a row's entries, and returns the largest outlyingness, or 0 if none was clipped.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Clip(ReadOnlySpan<int> columns, Span<double> values)
    {
        double farthest = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            int column = columns[entry];
            if (IsBeyond(values[entry], Medians[column], Spreads[column]))
            {
                farthest = Math.Max(farthest, Winsorise(ref values[entry], Medians[column], Spreads[column]));
            }
        }

        return farthest;
    }

    /// <summary>
    /// Likewise for a whole row that is about to be standardised. It may lie at any level, so a value must be an
    /// outlier within the row too, and is clipped at the row's own limit.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double ClipSeries(Span<double> series)
    {
        double farthest = 0;
        ColumnSample? row = null;
        for (int column = 0; column < series.Length; column++)
        {
            if (!IsBeyond(series[column], Medians[column], Spreads[column]))
            {
                continue;
            }

            row ??= ColumnSample.Of(series.ToArray());
            if (IsBeyond(series[column], row.Median, row.Spread))
            {
                farthest = Math.Max(farthest, Winsorise(ref series[column], row.Median, row.Spread));
            }
        }

        return farthest;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool IsBeyond(double value, double median, double spread) =>
        Math.Abs(value - median) > Tuning.WinsorSpreads * spread && spread > 0;

    /// <summary>Puts the value on the limit, and returns its former outlyingness.</summary>
    private static double Winsorise(ref double value, double median, double spread)
    {
        double offset = value - median;
        value = median + Math.CopySign(Tuning.WinsorSpreads * spread, offset);
        return Math.Abs(offset) / (Tuning.WinsorSpreads * spread);
    }

    private static bool ZeroIsInside(double median, double spread) => !IsBeyond(value: 0, median, spread);
}
