using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;

namespace Gfl.Admm.Features;

/// <summary>The part of a transform that works on one row at a time. Missing values stay missing.</summary>
/// <param name="Transform">Which.</param>
/// <param name="RowTotal">For counts, the total that rows are scaled to.</param>
/// <param name="Idf">For tf-idf, each column's weight.</param>
internal sealed record RowTransform(Transform Transform, double RowTotal, double[] Idf)
{
    public static RowTransform Learn(Transform transform, AttributeTable table, Shards shards)
    {
        // Each season needs two values to have a deviation.
        long fewestColumns = 2L * transform.Period;
        Require.That(
            table.Columns >= fewestColumns,
            $"the transform {transform} needs at least {fewestColumns} attributes, but there are {table.Columns}"
        );

        double rowTotal = transform.Kind == TransformKind.Counts ? MedianRowTotal(table, shards) : 0;
        double[] idf = transform.Kind == TransformKind.TfIdf ? InverseFrequencies(table, shards) : [];
        return new RowTransform(transform, rowTotal, idf);
    }

    /// <summary>
    /// Writes the transformed entries of a row to buffers as wide as the table, and returns how many there are.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public int Apply(AttributeTable table, int row, Span<int> columns, Span<double> values)
    {
        int count =
            Transform.Period > 0 ? CopyWhole(table, row, columns, values) : CopyStored(table, row, columns, values);
        switch (Transform.Kind)
        {
            case TransformKind.RowZScore or TransformKind.Seasonal:
                StandardiseSeasons(values[..count]);
                break;
            case TransformKind.Counts:
                RequireCounts(table, row, columns, values[..count]);
                LogNormalise(values[..count]);
                break;
            case TransformKind.TfIdf:
                RequireCounts(table, row, columns, values[..count]);
                WeighWords(columns, values[..count]);
                break;
        }

        return count;
    }

    /// <summary>Over the rows that have any counts, or 1 if none has.</summary>
    private static double MedianRowTotal(AttributeTable table, Shards shards)
    {
        double[] totals = new double[table.Rows];
        foreach (int row in shards.Own(table.Rows))
        {
            foreach (double value in table.GetRow(row, out _))
            {
                totals[row] += value > 0 ? value : 0;
            }
        }

        shards.Sum(totals);
        double[] positive = Array.FindAll(totals, total => total > 0);
        if (positive.Length == 0)
        {
            return 1;
        }

        Array.Sort(positive);
        double upperMiddle = positive[positive.Length / 2];
        double lowerMiddle = positive[(positive.Length - 1) / 2];
        return (upperMiddle + lowerMiddle) / 2;
    }

    /// <summary>ln(rows / (1 + rows with the word)).</summary>
    private static double[] InverseFrequencies(AttributeTable table, Shards shards)
    {
        double[] frequencies = new double[table.Columns];
        foreach (int row in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                frequencies[columns[entry]] += values[entry] > 0 ? 1 : 0;
            }
        }

        shards.Sum(frequencies);
        return Array.ConvertAll(frequencies, frequency => Math.Log(table.Rows / (1 + frequency)));
    }

    [MethodImpl(AggressiveOptimization)]
    private static int CopyWhole(AttributeTable table, int row, Span<int> columns, Span<double> values)
    {
        int count = table.Columns;
        table.CopyRow(row, values);
        for (int column = 0; column < count; column++)
        {
            columns[column] = column;
        }

        return count;
    }

    [MethodImpl(AggressiveOptimization)]
    private static int CopyStored(AttributeTable table, int row, Span<int> columns, Span<double> values)
    {
        ReadOnlySpan<double> stored = table.GetRow(row, out ReadOnlySpan<int> storedColumns);
        storedColumns.CopyTo(columns);
        stored.CopyTo(values);
        return stored.Length;
    }

    [MethodImpl(AggressiveOptimization)]
    private void RequireCounts(AttributeTable table, int row, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (values[entry] < 0)
            {
                throw new InputException(
                    $"the transform {Transform} needs counts, but '{table.Names[columns[entry]]}' is {values[entry]} "
                        + $"in data row {row + 1}; use none for data that is already normalised"
                );
            }
        }
    }

    /// <summary>Scales the row to <see cref="RowTotal"/>, and takes ln(1 + x).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void LogNormalise(Span<double> counts)
    {
        double total = 0;
        foreach (double count in counts)
        {
            total += double.IsNaN(count) ? 0 : count;
        }

        double scale = total == 0 ? 0 : RowTotal / total;
        foreach (ref double count in counts)
        {
            double scaled = count * scale;
            count = count == 0 ? scaled : Math.Log(1 + scaled);
        }
    }

    /// <summary>Weighs each word by its <see cref="Idf"/>, and scales the row to length 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void WeighWords(ReadOnlySpan<int> columns, Span<double> values)
    {
        double squares = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            double weighted = values[entry] * Idf[columns[entry]];
            values[entry] = weighted;
            squares += double.IsNaN(weighted) ? 0 : weighted * weighted;
        }

        double scale = squares == 0 ? 0 : 1 / Math.Sqrt(squares);
        foreach (ref double value in values)
        {
            value *= scale;
        }
    }

    /// <summary>Brings the values of each season to mean 0 and deviation 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StandardiseSeasons(Span<double> series)
    {
        int period = Transform.Period;
        for (int season = 0; season < period; season++)
        {
            Moments moments = default;
            for (int time = season; time < series.Length; time += period)
            {
                moments.Add(series[time]);
            }

            double mean = moments.Mean;
            double scale = moments.Deviation > 0 ? 1 / moments.Deviation : 0;
            for (int time = season; time < series.Length; time += period)
            {
                series[time] = (series[time] - mean) * scale;
            }
        }
    }
}
