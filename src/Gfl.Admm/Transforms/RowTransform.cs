using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>The part of a transform that works on one row at a time. Missing values stay missing.</summary>
/// <param name="RowTotal">For counts, the total that rows are scaled to.</param>
/// <param name="Weights">Of each column: its idf, or its <see cref="DepthWeights"/>. Otherwise empty.</param>
internal sealed record RowTransform(Transform Transform, double RowTotal, double[] Weights)
{
    /// <summary>Comes first, if there is one.</summary>
    public ColumnMap? Columns { get; init; }

    /// <summary>Come next, if there are any.</summary>
    public WinsorLimits? WinsorLimits { get; init; }

    /// <summary>Whether a row without any count is missing, not a row of zeros.</summary>
    public bool EmptyIsMissing { get; init; }

    /// <summary>Whether a negative value that the transform cannot take is 0, not an error.</summary>
    public bool NegativeIsZero { get; init; }

    /// <summary>Whether it changes the entries that are not stored, so that every row comes out whole.</summary>
    public bool NeedsZeros => Transform.Period > 0 || WinsorLimits is { KeepsZeros: false };

    public static RowTransform Learn(Transform transform, TableScan scan, Preset preset, List<Notice> notices)
    {
        AttributeTable table = scan.Table;
        Shards shards = scan.Shards;

        // Each season needs two values to have a deviation.
        long minColumns = 2L * transform.Period;
        Require.That(
            table.Columns >= minColumns,
            $"the transform {transform} needs at least {minColumns} attributes, but there are {table.Columns}"
        );

        bool emptyIsMissing = preset == Preset.Auto && transform.IsOfCounts;
        double[] totals = transform.IsOfCounts ? scan.Survey.Totals : [];
        int emptyRows = totals.Count(total => total == 0);
        if (emptyIsMissing && emptyRows > 0)
        {
            notices.Add(Notice.Note("empty-rows", $"Rows without any counts are taken as missing ({emptyRows} here)."));
        }

        double rowTotal = transform.Kind == TransformKind.Counts ? RowTotals.MedianOfPositive(totals) : 0;
        int texts = emptyIsMissing ? table.Rows - emptyRows : table.Rows;
        double[] weights = transform.Kind switch
        {
            TransformKind.TfIdf => InverseFrequencies(table, texts, shards),
            TransformKind.Counts when preset == Preset.Auto => DepthWeights.Learn(scan, rowTotal),
            _ => [],
        };
        ColumnMap? map = LearnColumns(transform, scan);
        return new RowTransform(transform, rowTotal, weights)
        {
            Columns = map,
            WinsorLimits = preset == Preset.Auto ? LearnWinsorLimits(transform, map, scan) : null,
            EmptyIsMissing = emptyIsMissing,
        };
    }

    /// <summary>
    /// Writes the transformed entries of a row to buffers as wide as the table, and returns how many there are.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public int Apply(AttributeTable table, int row, Span<int> columns, Span<double> values)
    {
        int count = ReadMapped(table, row, columns, values);
        Clip(columns, values[..count]);
        switch (Transform.Kind)
        {
            case TransformKind.RowZScore or TransformKind.Seasonal:
                StandardiseSeasons(values[..count]);
                break;
            case TransformKind.Counts:
                LogNormalise(columns, values[..count]);
                break;
            case TransformKind.TfIdf:
                WeighWords(columns, values[..count]);
                break;
        }

        return count;
    }

    /// <summary>
    /// How far out each row's most extreme value lies, in multiples of its limit. 0 if none is clipped.
    /// </summary>
    public double[] Outlyingness(AttributeTable table, Shards shards)
    {
        double[] outlyingness = new double[table.Rows];
        if (WinsorLimits is null)
        {
            return outlyingness;
        }

        shards.InBlocks(table, rows =>
        {
            int[] columns = new int[table.Columns];
            double[] values = new double[table.Columns];
            for (int row = rows.First; row < rows.End; row += rows.Step)
            {
                int count = ReadMapped(table, row, columns, values);
                outlyingness[row] = Clip(columns, values.AsSpan(0, count));
            }
        });
        shards.Sum(outlyingness);
        return outlyingness;
    }

    private static ColumnMap? LearnColumns(Transform transform, TableScan scan) =>
        transform.Kind switch
        {
            TransformKind.Log => Logarithms.Learn(scan),
            TransformKind.Rank => RankScores.Learn(scan.Columns),
            _ => null,
        };

    private static WinsorLimits? LearnWinsorLimits(Transform transform, ColumnMap? map, TableScan scan)
    {
        if (transform.IsOfCounts || transform.Kind == TransformKind.Rank || scan.IsWideAndSparse)
        {
            return null;
        }

        ColumnSample[] columns = map is Logarithms logarithms ? logarithms.Of(scan.Columns) : scan.Columns;
        return transform.EndsInZScores ? WinsorLimits.OfEach(columns) : WinsorLimits.InOneUnit(columns);
    }

    private static bool IsEmpty(ReadOnlySpan<double> counts)
    {
        foreach (double count in counts)
        {
            if (count > 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>ln(texts / (1 + texts with the word)).</summary>
    private static double[] InverseFrequencies(AttributeTable table, int texts, Shards shards) =>
        Array.ConvertAll(shards.CountByColumn(table, sign: 1), frequency => Math.Log(texts / (1 + frequency)));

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
        ReadOnlySpan<double> stored = table.ReadRow(row, out ReadOnlySpan<int> storedColumns);
        storedColumns.CopyTo(columns);
        stored.CopyTo(values);
        return stored.Length;
    }

    /// <summary>The steps before winsorising.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int ReadMapped(AttributeTable table, int row, Span<int> columns, Span<double> values)
    {
        int count = NeedsZeros ? CopyWhole(table, row, columns, values) : CopyStored(table, row, columns, values);
        if (Transform.RefusesNegatives)
        {
            RemoveNegatives(table, row, columns, values[..count]);
        }

        if (EmptyIsMissing && IsEmpty(values[..count]))
        {
            count = CopyWhole(table, row, columns, values);
            values[..count].Fill(double.NaN);
        }

        Columns?.Apply(columns, values[..count]);
        return count;
    }

    private double Clip(ReadOnlySpan<int> columns, Span<double> values) =>
        (Transform.Period > 0 ? WinsorLimits?.ClipSeries(values) : WinsorLimits?.Clip(columns, values)) ?? 0;

    [MethodImpl(AggressiveOptimization)]
    private void RemoveNegatives(AttributeTable table, int row, ReadOnlySpan<int> columns, Span<double> values)
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (values[entry] < 0)
            {
                values[entry] = NegativeIsZero ? 0 : throw Refusal(table.Names[columns[entry]], values[entry], row);
            }
        }
    }

    private InputException Refusal(string column, double value, int row)
    {
        string found = $"'{column}' is {value} in data row {row + 1}";
        string message = Transform.IsOfCounts
            ? $"the transform {Transform} needs counts, but {found}; use none for data that is already normalised"
            : $"the transform log needs values of 0 or more, but {found}; use rank instead";
        return new InputException(message);
    }

    /// <summary>Scales the row to <see cref="RowTotal"/>, and takes ln(1 + x).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void LogNormalise(ReadOnlySpan<int> columns, Span<double> counts)
    {
        double total = RowTotals.Weighted(Weights, columns, counts);
        double scale = total == 0 ? 0 : RowTotal / total;
        Span<Vector256<double>> vectors = MemoryMarshal.Cast<double, Vector256<double>>(counts);
        foreach (ref Vector256<double> vector in vectors)
        {
            vector = Vector256.Log(Vector256<double>.One + (vector * scale));
        }

        // Math.Log rounds otherwise, which could make a constant column vary.
        foreach (ref double count in counts[(vectors.Length * Vector256<double>.Count)..])
        {
            count = Vector128.Log(Vector128.Create(1 + (count * scale))).ToScalar();
        }
    }

    /// <summary>Weighs each word by its <see cref="Weights"/>, and scales the row to length 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void WeighWords(ReadOnlySpan<int> columns, Span<double> values)
    {
        double squares = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            double weighted = values[entry] * Weights[columns[entry]];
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

/// <summary>A rising function for each column, which comes before every other step of a transform.</summary>
internal abstract record ColumnMap
{
    /// <summary>NaN stays NaN, and 0 stays 0, so that sparse rows stay sparse.</summary>
    public abstract void Apply(ReadOnlySpan<int> columns, Span<double> values);
}
