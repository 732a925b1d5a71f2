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
        Require.That(
            table.Columns >= 2L * transform.Period,
            $"the transform {transform} needs at least {2L * transform.Period} attributes, but there are {table.Columns}"
        );
        if (transform.Kind is not (TransformKind.Counts or TransformKind.TfIdf))
        {
            return new(transform, 0, []);
        }

        double[] totals = new double[table.Rows],
            frequencies = new double[table.Columns];
        foreach (int row in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                totals[row] += values[entry] > 0 ? values[entry] : 0;
                frequencies[columns[entry]] += values[entry] > 0 ? 1 : 0;
            }
        }

        shards.Sum(totals);
        shards.Sum(frequencies);
        double[] positive = Array.FindAll(totals, total => total > 0);
        Array.Sort(positive);
        return transform.Kind == TransformKind.TfIdf
            ? new(transform, 0, Array.ConvertAll(frequencies, frequency => Math.Log(table.Rows / (1 + frequency))))
            : new(
                transform,
                positive.Length == 0 ? 1 : (positive[positive.Length / 2] + positive[(positive.Length - 1) / 2]) / 2,
                []
            );
    }

    /// <summary>Writes the transformed entries of a row to buffers as wide as the table, and returns how many there are.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int Apply(AttributeTable table, int row, Span<int> columns, Span<double> values)
    {
        if (Transform.Period > 0)
        {
            table.CopyRow(row, values);
            for (int column = 0; column < table.Columns; column++)
            {
                columns[column] = column;
            }

            StandardiseSeasons(values[..table.Columns]);
            return table.Columns;
        }

        ReadOnlySpan<double> stored = table.GetRow(row, out ReadOnlySpan<int> storedColumns);
        storedColumns.CopyTo(columns);
        stored.CopyTo(values);
        if (Transform.Kind is TransformKind.Counts or TransformKind.TfIdf)
        {
            NormaliseCounts(table, row, storedColumns, values[..stored.Length]);
        }

        return stored.Length;
    }

    [MethodImpl(AggressiveOptimization)]
    private void NormaliseCounts(AttributeTable table, int row, ReadOnlySpan<int> columns, Span<double> values)
    {
        bool words = Transform.Kind == TransformKind.TfIdf;
        double total = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (values[entry] < 0)
            {
                throw new InputException(
                    $"the transform {Transform} needs counts, but '{table.Names[columns[entry]]}' is {values[entry]} in data row {row + 1}; use none for data that is already normalised"
                );
            }

            double value = values[entry] *= words ? Idf[columns[entry]] : 1;
            total +=
                double.IsNaN(value) ? 0
                : words ? value * value
                : value;
        }

        double scale =
            total == 0 ? 0
            : words ? 1 / Math.Sqrt(total)
            : RowTotal / total;
        foreach (ref double value in values)
        {
            value = words || value == 0 ? value * scale : Math.Log(1 + (value * scale));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void StandardiseSeasons(Span<double> series)
    {
        for (int season = 0; season < Transform.Period; season++)
        {
            Moments moments = default;
            for (int time = season; time < series.Length; time += Transform.Period)
            {
                moments.Add(series[time]);
            }

            double mean = moments.Mean,
                scale = moments.Deviation > 0 ? 1 / moments.Deviation : 0;
            for (int time = season; time < series.Length; time += Transform.Period)
            {
                series[time] = (series[time] - mean) * scale;
            }
        }
    }
}
