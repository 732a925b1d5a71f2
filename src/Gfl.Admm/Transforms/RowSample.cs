using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>
/// A bounded sample of a table's rows, taken at even steps along one fixed direction. So it is the same on every shard,
/// for every seed and order of the rows, and after a common rescaling or shift.
/// </summary>
internal static class RowSample
{
    /// <summary>Bounds the time spent sorting the columns.</summary>
    private const double MaxValues = 1 << 18;

    /// <summary>
    /// Gives a column's spread to about 6%, which moves a winsorising limit by a third of a deviation.
    /// </summary>
    private const int MinRows = 256;

    /// <summary>Gives it to under 2%, and more rows would change no choice.</summary>
    private const int MaxRows = 4096;

    /// <param name="positions">See <see cref="RowSurvey.Positions"/>.</param>
    public static AttributeTable Draw(AttributeTable table, double[] positions, Shards shards)
    {
        double meanLength = shards.Sum(shards.StoredValues(table)) / table.Rows;
        int affordable = (int)Math.Clamp(MaxValues / meanLength, MinRows, MaxRows);

        int[] ranks = new int[Math.Min(affordable, table.Rows)];
        for (int index = 0; index < ranks.Length; index++)
        {
            ranks[index] = (int)((index + 0.5) * table.Rows / ranks.Length);
        }

        int[] chosen = RowsAt(ranks, positions);
        return shards.Count == 1 ? table.SelectRows(chosen) : Gather(table, chosen, shards);
    }

    /// <summary>
    /// The rows that a sort would put at these rising ranks. Only the bins of positions that hold one are sorted.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] RowsAt(int[] ranks, double[] positions)
    {
        const int RowsPerBin = 16;
        int bins = 1 + (positions.Length / RowsPerBin);
        double least = positions.Min();
        double scale = bins / (positions.Max() - least);
        int[] binOfRow = Array.ConvertAll(positions, position => Math.Min(bins - 1, (int)((position - least) * scale)));
        int[] starts = Vectors.RunningTotals(Labels.Sizes(binOfRow, bins));

        bool[] isWanted = new bool[bins];
        int[] places = new int[ranks.Length];
        for (int index = 0, bin = 0, skipped = 0; index < ranks.Length; index++)
        {
            for (; starts[bin + 1] <= ranks[index]; bin++)
            {
                skipped += isWanted[bin] ? 0 : starts[bin + 1] - starts[bin];
            }

            isWanted[bin] = true;
            places[index] = ranks[index] - skipped;
        }

        int[] rows = Vectors.IndicesWhere(positions.Length, row => isWanted[binOfRow[row]]);
        Array.Sort(Array.ConvertAll(rows, row => positions[row]), rows);
        return Array.ConvertAll(places, place => rows[place]);
    }

    /// <summary>Each shard writes only its own rows, so their sum gives every shard all of them.</summary>
    private static AttributeTable Gather(AttributeTable table, int[] rows, Shards shards)
    {
        int[] lengths = Array.ConvertAll(rows, row => shards.Owns(row) ? table.ReadRow(row, out _).Length : 0);
        shards.Sum(lengths);
        int[] starts = Vectors.RunningTotals(lengths);
        double[] values = new double[starts[^1]];
        int[] columns = new int[values.Length];
        foreach ((int index, int row) in rows.Index().Where(chosen => shards.Owns(chosen.Item)))
        {
            table.ReadRow(row, out ReadOnlySpan<int> ownColumns).CopyTo(values.AsSpan(starts[index]));
            ownColumns.CopyTo(columns.AsSpan(starts[index]));
        }

        shards.Sum(values);
        shards.Sum(columns);
        var builder = new AttributeTableBuilder(table.Names);
        foreach ((int start, int end) in starts.Zip(starts.Skip(1)))
        {
            builder.AddRow(columns.AsSpan(start..end), values.AsSpan(start..end));
        }

        return builder.Build();
    }
}
