using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>What is known of a table before it is transformed. Each part is found when first needed.</summary>
/// <param name="onDevice">Room for the table on a GPU, which then takes over the passes that it can.</param>
internal sealed class TableScan(AttributeTable table, Shards shards, DeviceTable? onDevice = null)
{
    /// <summary>
    /// A table of measurements and indicators seldom has more columns, and a vocabulary seldom fewer.
    /// </summary>
    private const int MinWideColumns = 100;

    /// <summary>Enough to put well over a hundred values beyond the 99th percentile.</summary>
    private const int PooledValues = 1 << 14;

    /// <summary>Up to this share of values that break a rule are taken for errors, and change no choice.</summary>
    private const double MaxStrayShare = 0.01;

    public AttributeTable Table => table;

    public Shards Shards => shards;

    /// <inheritdoc cref="Transforms.ControlProbes.In"/>
    public int[] ControlProbes => field ??= Transforms.ControlProbes.In(table);

    public RowSurvey Survey => field ??= new RowSurvey(table, shards, copy: onDevice?.Values);

    /// <summary>The rows on which everything below rests.</summary>
    public AttributeTable Sample => field ??= RowSample.Draw(table, Survey.Positions, shards);

    public ColumnSample[] Columns => field ??= ColumnSample.OfColumns(Sample);

    /// <summary>The positive values of all columns together.</summary>
    public ColumnSample Positives => field ??= PoolPositives();

    /// <summary>The sum of each sampled row's positive values.</summary>
    public double[] Totals => field ??= RowTotals.Of(Sample, Shards.Single);

    public double ShareOfZeros =>
        (double)SignCounts.Zeros / Math.Max(1, SignCounts.Zeros + SignCounts.Positives + SignCounts.Negatives);

    public bool IsWideAndSparse => table.Columns >= MinWideColumns && ShareOfZeros > 0.5;

    /// <summary>But for strays.</summary>
    public bool IsNonNegative =>
        SignCounts.Positives > 0 && SignCounts.Negatives <= 1 + (MaxStrayShare * SignCounts.Positives);

    /// <summary>But for strays.</summary>
    public bool IsWhole => Positives.ShareWhere(value => value != Math.Floor(value)) <= MaxStrayShare;

    /// <summary>Whether the positive values, but for strays, are all the same.</summary>
    public bool IsBinary => Positives.Quantile(MaxStrayShare) == Positives.Quantile(1 - MaxStrayShare);

    private Signs SignCounts => field ??= CountBySign();

    /// <summary>
    /// The table on the device, after the transform of its rows. Null unless <see cref="MomentsAfter"/> got it there.
    /// </summary>
    public DeviceTable? Transformed { get; private set; }

    /// <summary>Of each column, before <see cref="MomentsAfter"/> is called.</summary>
    public Moments[] MomentsAsGiven() =>
        onDevice?.TryMeasure(this)
        ?? ColumnMoments.Of(new RowTransform(Transform.None, RowTotal: 0, Weights: []), table, shards);

    /// <summary>Of each column. It is called once.</summary>
    public Moments[] MomentsAfter(RowTransform rows)
    {
        Moments[]? fromDevice = onDevice?.TryTransform(rows, this);
        Transformed = fromDevice is null ? null : onDevice;
        return fromDevice ?? ColumnMoments.Of(rows, table, shards);
    }

    public double ShareOfColumns(Func<ColumnSample, bool> holds) => (double)Columns.Count(holds) / Columns.Length;

    [MethodImpl(AggressiveOptimization)]
    private Signs CountBySign()
    {
        long positives = 0;
        long negatives = 0;
        for (int row = 0; row < Sample.Rows; row++)
        {
            foreach (double value in Sample.ReadRow(row, out _))
            {
                positives += value > 0 ? 1 : 0;
                negatives += value < 0 ? 1 : 0;
            }
        }

        long known = ((long)Sample.Rows * Sample.Columns) - Sample.MissingValues;
        return new Signs(negatives, known - negatives - positives, positives);
    }

    /// <summary>From whole rows, so that every column has its say.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ColumnSample PoolPositives()
    {
        int step = (int)Math.Clamp(SignCounts.Positives / PooledValues, 1, Sample.Rows);
        List<double> positives = [];
        for (int row = step / 2; row < Sample.Rows; row += step)
        {
            foreach (double value in Sample.ReadRow(row, out _))
            {
                if (value > 0)
                {
                    positives.Add(value);
                }
            }
        }

        return ColumnSample.OfNonZeros(positives.ToArray());
    }

    private sealed record Signs(long Negatives, long Zeros, long Positives);
}
