using Gfl.Admm.Fitting;
using Gfl.Kernels.Randomness;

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

    public static AttributeTable Draw(AttributeTable table, Shards shards)
    {
        double meanLength = shards.Sum(shards.StoredValues(table)) / table.Rows;
        int affordable = (int)Math.Clamp(MaxValues / meanLength, MinRows, MaxRows);

        int[] ordered = OrderAlongDirection(table, shards);
        int[] chosen = new int[Math.Min(affordable, table.Rows)];
        for (int index = 0; index < chosen.Length; index++)
        {
            chosen[index] = ordered[(int)((index + 0.5) * table.Rows / chosen.Length)];
        }

        return shards.Count == 1 ? table.SelectRows(chosen) : Gather(table, chosen, shards);
    }

    /// <summary>The direction is irregular, so that only equal rows tie.</summary>
    private static int[] OrderAlongDirection(AttributeTable table, Shards shards)
    {
        var random = new RandomStream(seed: 0, RandomUse.Subsample);
        double[] direction = [.. table.Names.Select(_ => random.NextUniform())];
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        Array.Sort(shards.MeasureRows(table, Position), rows);
        return rows;

        [MethodImpl(AggressiveOptimization)]
        double Position(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
        {
            double position = 0;
            for (int entry = 0; entry < values.Length; entry++)
            {
                position += double.IsNaN(values[entry]) ? 0 : direction[columns[entry]] * values[entry];
            }

            return position;
        }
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
