namespace Gfl.Admm.Fitting;

/// <summary>Passes in which each shard reads its own rows, and all get the whole result.</summary>
internal static class TablePasses
{
    public delegate double RowMeasure(ReadOnlySpan<int> columns, ReadOnlySpan<double> values);

    /// <summary>The entries of this shard's rows.</summary>
    public static long StoredValues(this Shards shards, AttributeTable table) =>
        shards.Count == 1
            ? table.StoredValues
            : shards.Own(table.Rows).Sum(row => (long)table.ReadRow(row, out _).Length);

    /// <param name="measure">Called by several threads.</param>
    public static double[] MeasureRows(this Shards shards, AttributeTable table, RowMeasure measure)
    {
        double[] measures = HugePages.Zeros<double>(table.Rows);
        shards.InBlocks(table, rows =>
        {
            for (int row = rows.First; row < rows.End; row += rows.Step)
            {
                ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
                measures[row] = measure(columns, values);
            }
        });

        shards.Sum(measures);
        return measures;
    }

    /// <summary>How many values of each column are positive, or with a sign of -1 negative.</summary>
    public static double[] CountByColumn(this Shards shards, AttributeTable table, int sign)
    {
        double[] counts = new double[table.Columns];
        foreach (double[] ofBlock in shards.InBlocks(table, rows => CountByColumn(table, rows, sign)))
        {
            Vectors.AddScaled(counts, 1, ofBlock);
        }

        shards.Sum(counts);
        return counts;
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] CountByColumn(AttributeTable table, OwnRows rows, int sign)
    {
        double[] counts = new double[table.Columns];
        for (int row = rows.First; row < rows.End; row += rows.Step)
        {
            ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                int isCounted = sign * values[entry] > 0 ? 1 : 0;
                counts[columns[entry]] += isCounted;
            }
        }

        return counts;
    }
}
