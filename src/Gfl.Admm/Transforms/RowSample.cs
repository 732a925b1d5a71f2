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
        int[] lengths = RowLengths(table, shards);
        double meanLength = lengths.Average();
        int affordable = (int)Math.Clamp(MaxValues / meanLength, MinRows, MaxRows);

        int[] ordered = OrderAlongDirection(table, shards);
        int[] chosen = new int[Math.Min(affordable, table.Rows)];
        for (int index = 0; index < chosen.Length; index++)
        {
            chosen[index] = ordered[(int)((index + 0.5) * table.Rows / chosen.Length)];
        }

        return Gather(table, chosen, lengths, shards);
    }

    private static int[] RowLengths(AttributeTable table, Shards shards)
    {
        double[] lengths = new double[table.Rows];
        foreach (int row in shards.Own(table.Rows))
        {
            lengths[row] = table.GetRow(row, out _).Length;
        }

        shards.Sum(lengths);
        return Array.ConvertAll(lengths, length => (int)length);
    }

    /// <summary>The direction is irregular, so that only equal rows tie.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] OrderAlongDirection(AttributeTable table, Shards shards)
    {
        var random = new RandomStream(seed: 0, RandomUse.Subsample);
        double[] direction = [.. table.Names.Select(_ => random.NextUniform())];
        double[] positions = new double[table.Rows];
        foreach (int row in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            double position = 0;
            for (int entry = 0; entry < values.Length; entry++)
            {
                position += double.IsNaN(values[entry]) ? 0 : direction[columns[entry]] * values[entry];
            }

            positions[row] = position;
        }

        shards.Sum(positions);
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        Array.Sort(positions, rows);
        return rows;
    }

    /// <summary>Each shard writes only its own rows, so their sum gives every shard all of them.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static AttributeTable Gather(AttributeTable table, int[] rows, int[] lengths, Shards shards)
    {
        double[] values = new double[rows.Sum(row => lengths[row])];
        double[] columns = new double[values.Length];
        int[] wholeColumns = new int[values.Length];
        var gathered = new StoredRow[rows.Length];
        int start = 0;
        for (int index = 0; index < rows.Length; index++)
        {
            int row = rows[index];
            if (shards.Owns(row))
            {
                table.GetRow(row, out ReadOnlySpan<int> ownColumns).CopyTo(values.AsSpan(start));
                for (int entry = 0; entry < ownColumns.Length; entry++)
                {
                    columns[start + entry] = ownColumns[entry];
                }
            }

            gathered[index] = new StoredRow(values, wholeColumns, start, start, lengths[row]);
            start += lengths[row];
        }

        shards.Sum(values);
        shards.Sum(columns);
        long missing = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            wholeColumns[entry] = (int)columns[entry];
            missing += double.IsNaN(values[entry]) ? 1 : 0;
        }

        return new AttributeTable([.. table.Names], gathered, missing);
    }
}
