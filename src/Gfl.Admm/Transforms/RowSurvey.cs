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
        double[] steps = direction;
        double position = 0;
        double total = 0;
        double least = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            // No branch looks at a sign, since it would often be mispredicted.
            double value = values[entry];
            double known = double.IsNaN(value) ? 0 : value;
            position += steps[columns[entry]] * known;
            total += double.MaxNative(known, 0);
            least = double.MinNative(least, known);
            if (!copy.IsEmpty)
            {
                copy[columns[entry]] = (float)value;
            }
        }

        Positions[row] = position;
        Totals[row] = total;

        // Threads only ever set it, and seldom need to.
        if (least < 0 && !HasNegatives)
        {
            HasNegatives = true;
        }
    }
}
