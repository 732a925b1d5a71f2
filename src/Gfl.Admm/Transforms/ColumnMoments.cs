using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>The mean and variance of each column, after the transform of the rows.</summary>
internal static class ColumnMoments
{
    // A shard's summary of one column.
    private const int CountSlot = 0;
    private const int MeanSlot = 1;
    private const int VarianceSlot = 2;
    private const int SummaryLength = 3;

    public static Moments[] Of(RowTransform rows, AttributeTable table, Shards shards)
    {
        var own = new Moments[table.Columns];
        foreach (Moments[] ofBlock in shards.InBlocks(table, block => OfRows(rows, table, block)))
        {
            for (int column = 0; column < own.Length; column++)
            {
                own[column].AddGroup(ofBlock[column].Count, ofBlock[column].Mean, ofBlock[column].Variance);
            }
        }

        return Pool(own, shards);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Moments[] OfRows(RowTransform transform, AttributeTable table, OwnRows rows)
    {
        var moments = new Moments[table.Columns];
        int[] timesStored = new int[table.Columns];
        int[] columns = new int[table.Columns];
        double[] values = new double[table.Columns];
        int rowsRead = 0;
        for (int row = rows.First; row < rows.End; row += rows.Step, rowsRead++)
        {
            int count = transform.Apply(table, row, columns, values);
            for (int entry = 0; entry < count; entry++)
            {
                moments[columns[entry]].Add(values[entry]);
                timesStored[columns[entry]]++;
            }
        }

        // An entry that is not stored is a zero.
        for (int column = 0; column < table.Columns; column++)
        {
            moments[column].Add(value: 0, times: rowsRead - timesStored[column]);
        }

        return moments;
    }

    /// <summary>Each shard writes only its own summaries, so their sum gives every shard those of all.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Moments[] Pool(Moments[] own, Shards shards)
    {
        var summaries = new DoubleMatrix(own.Length, SummaryLength * shards.Count);
        for (int column = 0; column < own.Length; column++)
        {
            Span<double> summary = Summary(summaries, column, shards.Index);
            summary[CountSlot] = own[column].Count;
            summary[MeanSlot] = own[column].Mean;
            summary[VarianceSlot] = own[column].Variance;
        }

        shards.Sum(summaries.Values);
        var pooled = new Moments[own.Length];
        for (int column = 0; column < own.Length; column++)
        {
            for (int shard = 0; shard < shards.Count; shard++)
            {
                Span<double> summary = Summary(summaries, column, shard);
                pooled[column].AddGroup((long)summary[CountSlot], summary[MeanSlot], summary[VarianceSlot]);
            }
        }

        return pooled;
    }

    private static Span<double> Summary(DoubleMatrix summaries, int column, int shard) =>
        summaries.Row(column).Slice(SummaryLength * shard, SummaryLength);
}
