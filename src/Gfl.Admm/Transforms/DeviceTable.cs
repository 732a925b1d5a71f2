using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Kernels.Transforms;

namespace Gfl.Admm.Transforms;

/// <summary>
/// A whole table on a GPU, as dense floats, where it is transformed in place and projected. So the host reads each row
/// only once. What this cannot do, the host does in doubles, as for the CPU.
/// </summary>
internal sealed class DeviceTable(Arena arena, int rows, int columns)
{
    /// <summary>In spreads from zero. There a float still resolves a ten-thousandth of one.</summary>
    private const double MaxDistanceFromZero = 1e3;

    /// <summary>Floats hold the squares of spreads from its inverse up to this.</summary>
    private const double MaxSpread = 1e12;

    private View<float> presence;

    /// <summary>Filled by the <see cref="RowSurvey"/>.</summary>
    public DeviceMatrix Values { get; } = new(arena, rows, columns);

    /// <summary>After the transform: 0 for a row that counts as missing, and otherwise 1.</summary>
    public float[] Observed { get; private set; } = [];

    /// <summary>After the transform. See <see cref="RowTransform.Outlyingness"/>.</summary>
    public double[] Outlyingness { get; private set; } = [];

    /// <summary>
    /// Null on the CPU, under a transform that has no kernels, and for a table that is shared out, has gaps, is sparse
    /// or is too large.
    /// </summary>
    public static DeviceTable? TryAllocate(Arena arena, AttributeTable table, Transform asked, Shards shards)
    {
        bool mayHaveKernels = asked == Transform.Auto || HasKernels(asked);
        if (!arena.Backend.IsRemote || !mayHaveKernels || shards.Count > 1 || table.MissingValues > 0)
        {
            return null;
        }

        long entries = (long)table.Rows * table.Columns;
        long withScores = entries + ((long)table.Rows * PrincipalAxes.MaxAxes);
        bool isDense = table.StoredValues >= RowLoader.MinDenseShare * entries;
        bool fits = sizeof(float) * withScores <= arena.Backend.FreeBytes / 2;
        return isDense && fits ? new DeviceTable(arena, table.Rows, table.Columns) : null;
    }

    /// <summary>The moments of each column as it was given. Null if the host has to find them.</summary>
    public Moments[]? TryMeasure(TableScan scan)
    {
        Observe(Vectors.Repeat(1f, rows));
        return scan.Columns.All(SuitsFloats) ? FindMoments() : null;
    }

    /// <summary>Applies a transform of the rows, and returns each column's moments. Null if the host has to.</summary>
    public Moments[]? TryTransform(RowTransform transform, TableScan scan)
    {
        bool areCounts = transform.Transform == Transform.Counts;
        bool needsRepair = areCounts && scan.Survey.HasNegatives;
        if (!HasKernels(transform.Transform) || needsRepair || !scan.Columns.All(SuitsFloats))
        {
            return null;
        }

        Observe(Array.ConvertAll(scan.Survey.Totals, total => transform.EmptyIsMissing && total == 0 ? 0f : 1f));
        Outlyingness = transform.WinsorLimits is WinsorLimits limits ? Clip(limits) : new double[rows];
        if (areCounts)
        {
            LogNormalise(transform);
        }

        return FindMoments();
    }

    /// <summary>Centres and scales the transformed rows, and returns their scores. It spoils the table.</summary>
    /// <param name="axes">[axis][kept column].</param>
    public FloatMatrix Project(Preprocessor preprocessor, DoubleMatrix axes)
    {
        double[] centres = new double[columns];
        double[] scales = new double[columns];
        var factor = new FloatMatrix(Values.Width, axes.Rows);
        FloatMatrix ofKept = RowLoader.AsFactor(axes);
        foreach ((int place, int column) in preprocessor.Kept.Index())
        {
            centres[column] = preprocessor.Centres[place];
            scales[column] = preprocessor.Scales[place];
            ofKept[place].CopyTo(factor[column]);
        }

        float ceiling = (float)preprocessor.Ceiling;
        arena.Backend.Map(
            new Standardise(Values, rows, Values.Width, presence, Upload(centres), Upload(scales), ceiling)
        );
        var scores = new DeviceMatrix(arena, rows, axes.Rows);
        scores.SetProduct(Values, DeviceMatrix.Upload(arena, factor));
        return scores.Download();
    }

    private static bool HasKernels(Transform transform) =>
        transform.Kind is TransformKind.Counts or TransformKind.None or TransformKind.ZScore;

    /// <summary>A column that is constant in the sample may vary elsewhere, and is taken to do so by 1.</summary>
    private static bool SuitsFloats(ColumnSample column)
    {
        double range = column[column.Count - 1] - column[0];
        double spread = column.Spread > 0 ? column.Spread : range;
        return SuitsFloats(column.Median, range > 0 ? spread : 1);
    }

    private static bool SuitsFloats(double centre, double spread) =>
        Math.Abs(centre) <= MaxDistanceFromZero * spread && spread is > 1 / MaxSpread and < MaxSpread;

    private void Observe(float[] observed)
    {
        Observed = observed;
        presence = arena.Upload<float>(observed);
    }

    private double[] Clip(WinsorLimits winsor)
    {
        double[] limits = Array.ConvertAll(winsor.Spreads, spread =>
            spread > 0 ? Tuning.WinsorSpreads * spread : double.PositiveInfinity
        );
        var farthest = new DeviceMatrix(arena, rows, columns: 4);
        arena.Backend.Map(
            new ClipColumns(Values, rows, Values.Width, Upload(winsor.Medians), Upload(limits, padding: 1), farthest)
        );

        double[] outlyingness = new double[rows];
        farthest.Visit(
            (row, four) =>
            {
                float largest = float.MaxNative(float.MaxNative(four[0], four[1]), float.MaxNative(four[2], four[3]));
                outlyingness[row] = largest > 1 ? largest : 0;
            }
        );
        return outlyingness;
    }

    private void LogNormalise(RowTransform transform)
    {
        var weights = new FloatMatrix(Values.Width, columns: 1);
        Array.ConvertAll(transform.Weights, weight => (float)weight).CopyTo(weights.Values, 0);
        var totals = new DeviceMatrix(arena, rows, columns: 1);
        totals.SetProduct(Values, DeviceMatrix.Upload(arena, weights));
        arena.Backend.Map(new LogCounts(Values, rows, Values.Width, totals, (float)transform.RowTotal));
    }

    /// <summary>
    /// The means come from the deviations from one row, which are exactly 0 in a constant column. The variances come
    /// from a second pass around those, since floats would lose them in a difference. Null if a variance may be no more
    /// than rounding, or has overflowed.
    /// </summary>
    private Moments[]? FindMoments()
    {
        int width = Values.Width;
        int count = Observed.AsSpan().Count(1f);
        var reduction = new RowReduction(arena, DeviationSums.BlocksFor(rows), 2 * width);
        float[] SumsAround(float[] origins)
        {
            arena.Backend.Map(
                new DeviationSums(Values, rows, width, presence, arena.Upload<float>(origins), reduction.Terms)
            );
            return reduction.Sum().ToArray();
        }

        float[] oneRow = new float[width];
        Values.Values.Read(oneRow, offset: (long)Math.Max(0, Array.IndexOf(Observed, 1f)) * width);
        float[] means = [.. oneRow.Zip(SumsAround(oneRow), (origin, sum) => origin + (sum / count))];
        float[] sums = SumsAround(means);
        var moments = new Moments[columns];
        for (int column = 0; column < columns; column++)
        {
            double mean = means[column] + ((double)sums[column] / count);
            moments[column].AddGroup(count, mean, variance: sums[width + column] / (count - 1.0));
        }

        return moments.All(column => column.Variance == 0 || SuitsFloats(column.Mean, column.Deviation))
            ? moments
            : null;
    }

    private View<float> Upload(double[] ofColumns, float padding = 0) =>
        arena.Upload<float>([
            .. ofColumns.Select(value => (float)value),
            .. Vectors.Repeat(padding, Values.Width - columns),
        ]);
}
