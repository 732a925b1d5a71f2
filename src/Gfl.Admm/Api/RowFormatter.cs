using System.Numerics;

namespace Gfl.Admm;

/// <summary>Gives a row of an <see cref="AttributeTable"/> as its stored entries.</summary>
internal delegate ReadOnlySpan<double> RowSource(int row, out ReadOnlySpan<int> columns);

/// <summary>
/// Brings rows to the one form that a fit reads, so that no result depends on how a table was given: whole if most
/// values are not zero, and otherwise without zeros.
/// </summary>
internal sealed class RowFormatter(int width)
{
    private int[] keptColumns = [];
    private double[] keptValues = [];

    public int[] AllColumns { get; } = [.. Enumerable.Range(0, width)];

    /// <summary>Refuses a bad row, and returns how many of its values are missing.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int Validate<T>(int row, ReadOnlySpan<int> columns, ReadOnlySpan<T> values)
        where T : struct, IFloatingPointIeee754<T>
    {
        if (columns.Length != values.Length)
        {
            throw new InputException($"row {row} has {values.Length} values for {columns.Length} columns");
        }

        int missing = 0;
        for (int entry = 0, previous = -1; entry < values.Length; previous = columns[entry++])
        {
            if (columns[entry] <= previous || columns[entry] >= width || T.IsInfinity(values[entry]))
            {
                throw new InputException(
                    $"row {row} has {values[entry]} in column {columns[entry]}: values must be finite or NaN, "
                        + $"and columns must rise from 0 to at most {width - 1}"
                );
            }

            missing += T.IsNaN(values[entry]) ? 1 : 0;
        }

        return missing;
    }

    /// <summary>The stored entries of a valid row, until the next call.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<double> Format<T>(
        ReadOnlySpan<int> columns,
        ReadOnlySpan<T> values,
        out ReadOnlySpan<int> stored
    )
        where T : struct, IFloatingPointIeee754<T>
    {
        if (keptValues.Length < Math.Min(width, 2L * values.Length))
        {
            keptValues = new double[Math.Min(width, 4L * values.Length)];
            keptColumns = new int[keptValues.Length];
        }

        // Every entry is written, and only one that is not zero kept, since a branch would often be mispredicted.
        int count = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            keptColumns[count] = columns[entry];
            keptValues[count] = double.CreateTruncating(values[entry]);
            count += T.IsZero(values[entry]) ? 0 : 1;
        }

        bool isWhole = 2L * count > width;
        if (isWhole && count < width)
        {
            Array.Clear(keptValues);
            for (int entry = 0; entry < values.Length; entry++)
            {
                keptValues[columns[entry]] = double.CreateTruncating(values[entry]);
            }
        }

        stored = isWhole ? AllColumns : keptColumns.AsSpan(0, count);
        return keptValues.AsSpan(0, stored.Length);
    }
}
