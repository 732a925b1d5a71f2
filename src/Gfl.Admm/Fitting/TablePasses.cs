namespace Gfl.Admm.Fitting;

/// <summary>Passes in which each shard reads its own rows, and all get the whole result.</summary>
internal static class TablePasses
{
    public delegate double RowMeasure(ReadOnlySpan<int> columns, ReadOnlySpan<double> values);

    public static double[] MeasureRows(this Shards shards, AttributeTable table, RowMeasure measure)
    {
        double[] measures = new double[table.Rows];
        foreach (int row in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
            measures[row] = measure(columns, values);
        }

        shards.Sum(measures);
        return measures;
    }

    /// <summary>How many values of each column are positive, or with a sign of -1 negative.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double[] CountByColumn(this Shards shards, AttributeTable table, int sign)
    {
        double[] counts = new double[table.Columns];
        foreach (int row in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                int isCounted = sign * values[entry] > 0 ? 1 : 0;
                counts[columns[entry]] += isCounted;
            }
        }

        shards.Sum(counts);
        return counts;
    }
}
