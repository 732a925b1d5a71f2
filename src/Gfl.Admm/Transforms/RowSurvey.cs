using Gfl.Admm.Fitting;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Transforms;

/// <summary>What one pass over a table finds of each row, before its transform is known.</summary>
internal sealed class RowSurvey
{
    /// <summary>Irregular, so that only equal rows have the same position.</summary>
    private readonly double[] direction;

    private readonly AttributeTable table;

    /// <param name="copy">If given, the same pass writes the rows there. It needs a single shard.</param>
    public RowSurvey(AttributeTable table, Shards shards, DeviceMatrix? copy)
    {
        this.table = table;
        var random = new RandomStream(seed: 0, RandomUse.Subsample);
        direction = [.. table.Names.Select(_ => random.NextUniform())];
        Positions = HugePages.Zeros<double>(table.Rows);
        Totals = HugePages.Zeros<double>(table.Rows);
        if (copy is null)
        {
            shards.InBlocks(table, Visit);
        }
        else
        {
            copy.Fill(() => Visit);
        }

        shards.Sum(Positions);
        shards.Sum(Totals);
        HasNegatives = shards.Any(HasNegatives);
    }

    /// <summary>Of each row along one fixed direction.</summary>
    public double[] Positions { get; }

    /// <summary>The sum of each row's positive values, which for counts is its depth.</summary>
    public double[] Totals { get; }

    public bool HasNegatives { get; private set; }

    private void Visit(OwnRows rows)
    {
        for (int row = rows.First; row < rows.End; row += rows.Step)
        {
            Visit(row, copy: []);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Visit(int row, Span<float> copy)
    {
        ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
        Positions[row] = PositionOf(columns, values);
        Totals[row] = RowTotals.Of(values, out bool hasNegatives);

        // Threads only ever set it, and seldom need to.
        if (hasNegatives && !HasNegatives)
        {
            HasNegatives = true;
        }

        if (!copy.IsEmpty)
        {
            Copy(columns, values, copy);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Copy(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, Span<float> target)
    {
        int copied = values.Length == target.Length ? Vectors.NarrowWholeVectors(values, target) : 0;
        for (int entry = copied; entry < values.Length; entry++)
        {
            target[columns[entry]] = (float)values[entry];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private double PositionOf(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        if (values.Length == direction.Length && Vectors.Dot(values, direction) is var whole and not double.NaN)
        {
            return whole;
        }

        double position = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            position += direction[columns[entry]] * (double.IsNaN(values[entry]) ? 0 : values[entry]);
        }

        return position;
    }
}
