namespace Gfl.Admm.Transforms;

/// <summary>The known values of one column, in order. Zeros are only counted, so a sparse column stays small.</summary>
internal sealed class ColumnSample
{
    /// <summary>A Gaussian's tenth and ninetieth percentiles lie this many standard deviations apart.</summary>
    private const double DeviationsInRange = 2.56;

    /// <summary>With fewer values, too little is left between the two extremes.</summary>
    private const int MinToSpareExtremes = 5;

    private readonly ArraySegment<double> nonZeros;
    private readonly int negatives;

    /// <param name="sorted">The values that are not 0, which are kept.</param>
    /// <param name="zeros">How many more values are 0.</param>
    private ColumnSample(ArraySegment<double> sorted, int zeros)
    {
        nonZeros = sorted;
        Zeros = zeros;
        negatives = ~sorted.AsSpan().BinarySearch(0.0);
    }

    public int Count => nonZeros.Count + Zeros;

    public int Zeros { get; }

    public bool IsMostlyZero => 2 * Zeros > Count;

    public ColumnSample Positives => new(nonZeros[negatives..], zeros: 0);

    public double Median => Quantile(0.5);

    /// <summary>A standard deviation that the outer tenths cannot move. It is 0 if the rest are all equal.</summary>
    public double Spread => (Quantile(0.9) - Quantile(0.1)) / DeviationsInRange;

    /// <summary>The value that has this many before it.</summary>
    public double this[int rank]
    {
        get
        {
            if (rank < negatives)
            {
                return nonZeros[rank];
            }

            return rank < negatives + Zeros ? 0 : nonZeros[rank - Zeros];
        }
    }

    /// <summary>Of values in any order, with NaN where missing.</summary>
    public static ColumnSample Of(double[] values)
    {
        double[] nonZeros = Array.FindAll(values, value => value is < 0 or > 0);
        return OfNonZeros(nonZeros, zeros: values.Count(value => value == 0));
    }

    /// <summary>Sorts them in place, and keeps them.</summary>
    public static ColumnSample OfNonZeros(ArraySegment<double> nonZeros, int zeros = 0)
    {
        Quicksort.Sort(nonZeros);
        return new ColumnSample(nonZeros, zeros);
    }

    [MethodImpl(AggressiveOptimization)]
    public static ColumnSample[] OfColumns(AttributeTable table)
    {
        int[] stored = new int[table.Columns];
        for (int row = 0; row < table.Rows; row++)
        {
            table.ReadRow(row, out ReadOnlySpan<int> columns);
            foreach (int column in columns)
            {
                stored[column]++;
            }
        }

        int[] starts = Vectors.RunningTotals(stored);
        double[] byColumn = new double[starts[^1]];
        int[] nonZeros = new int[table.Columns];
        int[] missing = new int[table.Columns];
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                int column = columns[entry];
                byColumn[starts[column] + nonZeros[column]] = values[entry];
                nonZeros[column] += Math.Abs(values[entry]) > 0 ? 1 : 0;
                missing[column] += double.IsNaN(values[entry]) ? 1 : 0;
            }
        }

        return
        [
            .. nonZeros.Select(
                (count, column) =>
                    OfNonZeros(
                        new ArraySegment<double>(byColumn, starts[column], count),
                        zeros: table.Rows - missing[column] - count
                    )
            ),
        ];
    }

    /// <summary>Never the least or the greatest value, which may be outliers. It is 0 if no value is known.</summary>
    public double Quantile(double share)
    {
        if (Count == 0)
        {
            return 0;
        }

        int spared = Count >= MinToSpareExtremes ? 1 : 0;
        int rank = (int)Math.Round(share * (Count - 1));
        return this[Math.Clamp(rank, spared, Count - 1 - spared)];
    }

    /// <summary>With stray negative values as 0.</summary>
    public double MeanCount() => nonZeros.Skip(negatives).Sum() / Math.Max(1, Count);

    /// <summary>The mean, with the outer hundredths clipped.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double RobustMean()
    {
        double low = Quantile(0.01);
        double high = Quantile(0.99);
        double total = Zeros * Math.Clamp(0, low, high);
        foreach (double value in nonZeros.AsSpan())
        {
            total += Math.Clamp(value, low, high);
        }

        return total / Math.Max(1, Count);
    }

    /// <summary>Without every copy of the least or of the greatest value, which must not be 0.</summary>
    public ColumnSample WithoutEnd(double end)
    {
        int times = nonZeros.AsSpan().Count(end);
        return new ColumnSample(end == nonZeros[0] ? nonZeros[times..] : nonZeros[..^times], Zeros);
    }

    public double ShareWhere(Func<double, bool> holds)
    {
        int count = Enumerable.Count(nonZeros, holds) + (holds(0) ? Zeros : 0);
        return (double)count / Math.Max(1, Count);
    }

    /// <summary>The sample after a function that keeps 0 at 0.</summary>
    public ColumnSample Mapped(Func<double, double> function)
    {
        double[] mapped = [.. nonZeros.Select(function).Where(value => value != 0)];
        return OfNonZeros(mapped, Count - mapped.Length);
    }
}
