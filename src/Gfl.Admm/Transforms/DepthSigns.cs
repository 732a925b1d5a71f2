namespace Gfl.Admm.Transforms;

/// <summary>Recognises counts that are too large to be 0, by a factor that scales each whole row.</summary>
internal static class DepthSigns
{
    /// <summary>
    /// Deep rows hold half of a column's high values by chance, and this share at a correlation of 0.5.
    /// </summary>
    private const double MinShareInDeepRows = 2.0 / 3;

    /// <summary>Depth lifts every column, but a few markers may hide it.</summary>
    private const double MinShareOfColumns = 0.8;

    /// <summary>
    /// Twice the depth widens even Poisson counts by the root of 2. A level that is added widens nothing.
    /// </summary>
    private const double MinWidening = 1.4;

    public static bool RowsDifferInDepth(TableScan scan) => ColumnsRiseWithTotal(scan) && DeepRowsAreWider(scan);

    [MethodImpl(AggressiveOptimization)]
    private static bool ColumnsRiseWithTotal(TableScan scan)
    {
        double medianTotal = ColumnSample.Of(scan.Totals).Median;
        double[] medians = Array.ConvertAll(scan.Columns, column => column.Median);
        int[] high = new int[medians.Length];
        int[] highAndDeep = new int[medians.Length];
        for (int row = 0; row < scan.Sample.Rows; row++)
        {
            ReadOnlySpan<double> values = scan.Sample.ReadRow(row, out ReadOnlySpan<int> columns);
            int deep = scan.Totals[row] > medianTotal ? 1 : 0;
            for (int entry = 0; entry < values.Length; entry++)
            {
                if (values[entry] > medians[columns[entry]])
                {
                    high[columns[entry]]++;
                    highAndDeep[columns[entry]] += deep;
                }
            }
        }

        int rising = high.Where((count, column) => highAndDeep[column] > MinShareInDeepRows * count).Count();
        return rising >= MinShareOfColumns * medians.Length;
    }

    private static bool DeepRowsAreWider(TableScan scan)
    {
        int[] byTotal = [.. Enumerable.Range(0, scan.Sample.Rows).OrderBy(row => scan.Totals[row])];
        int quarter = byTotal.Length / 4;
        double shallow = TypicalSpread(scan.Sample, byTotal[..quarter]);
        double deep = TypicalSpread(scan.Sample, byTotal[^quarter..]);
        return shallow > 0 && deep > MinWidening * shallow;
    }

    private static double TypicalSpread(AttributeTable table, int[] rows)
    {
        double[] values = new double[table.Columns];
        double[] spreads = new double[rows.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            table.CopyRow(rows[index], values);
            spreads[index] = ColumnSample.Of(values).Spread;
        }

        return ColumnSample.Of(spreads).Median;
    }
}
