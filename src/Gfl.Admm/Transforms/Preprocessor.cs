using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>
/// A transform with everything it learned from the training table. A prepared value is
/// min((row-transformed value - Centre) Scale, Ceiling), and only the kept columns have one.
/// </summary>
/// <param name="Kept">The table's columns that are used, rising.</param>
/// <param name="Centres">By kept column, before scaling.</param>
/// <param name="Scales">By kept column.</param>
internal sealed record Preprocessor(RowTransform Rows, int[] Kept, double[] Centres, double[] Scales)
{
    private const double LargestCountScore = 10;

    /// <summary>Only the auto preset has one, from format version 2 on.</summary>
    public Extent? Extent { get; init; }

    /// <summary>
    /// Why the transform was picked, as a clause. Null if it was given, and in a model that was read.
    /// </summary>
    public string? Reason { get; init; }

    public double Ceiling => Rows.Transform.Kind == TransformKind.Counts ? LargestCountScore : double.PositiveInfinity;

    /// <param name="preset">
    /// The auto preset also checks the transform against the data, clips outliers, centres every column, and
    /// brings the overall deviation to 1.
    /// </param>
    public static Preprocessor Learn(
        Transform transform,
        AttributeTable table,
        Preset preset,
        List<Notice> notices,
        Shards? shards = null
    ) => Learn(transform, new TableScan(table, shards ?? Shards.Single), preset, notices);

    public static Preprocessor Learn(Transform transform, TableScan scan, Preset preset, List<Notice> notices)
    {
        AttributeTable table = scan.Table;
        bool hasCategories = table.Categorical.Length > 0;
        Require.That(
            !hasCategories || !(transform.IsOfCounts || transform.Period > 0),
            $"the transform {transform} works along rows, so it cannot take categorical attributes"
        );

        Diagnosis? picked = null;
        if (transform == Transform.Auto)
        {
            picked = TransformChoice.Pick(scan, notices);
        }
        else if (preset == Preset.Auto && !hasCategories)
        {
            TransformChoice.Check(transform, scan, notices);
        }

        var rows = RowTransform.Learn(picked?.Transform ?? transform, scan, preset, notices);
        if (picked is { Transform.RefusesNegatives: true } && scan.Survey.HasNegatives)
        {
            notices.Add(StrayNegatives.Warning(table, scan.Shards));
            rows = rows with { NegativeIsZero = true };
        }

        if (preset == Preset.Auto && !rows.Transform.IsOfCounts)
        {
            notices.AddRange(MissingCodes.Warnings(scan));
        }

        Preprocessor learned = LearnScaling(rows, scan, preset, notices);
        Extent? extent = preset == Preset.Auto ? Extent.Learn(learned, scan) : null;
        return learned with { Extent = extent, Reason = picked?.Reason };
    }

    /// <summary>A transform that works along rows reads even the columns that are not kept.</summary>
    public IEnumerable<int> NeededColumns(int columns) =>
        Rows.Transform.IsOfCounts || Rows.Transform.Period > 0 ? Enumerable.Range(0, columns) : Kept;

    /// <summary>[row of the shard][kept column], with NaN where missing.</summary>
    public float[] ToDense(AttributeTable table, Shards? shards = null)
    {
        shards ??= Shards.Single;
        int[] own = shards.Own(table.Rows);
        Require.That(
            (long)own.Length * Kept.Length <= Array.MaxLength,
            $"{own.Length} nodes by {Kept.Length} attributes is too many for the paper preset. Use the auto preset"
        );

        var dense = new FloatMatrix(own.Length, Kept.Length);
        var prepared = new PreparedRows(this, table);
        for (int row = 0; row < own.Length; row++)
        {
            prepared.ReadDense(own[row], dense[row]);
        }

        return dense.Values;
    }

    private static Preprocessor LearnScaling(RowTransform rows, TableScan scan, Preset preset, List<Notice> notices)
    {
        Moments[] moments = scan.MomentsAfter(rows);
        int[] controls = preset == Preset.Auto ? scan.ControlProbes : [];
        notices.AddRange(ControlProbes.Notes(scan.Table, controls));
        int[] kept = VaryingColumns(scan.Table, moments, controls, notices);
        if (rows.Transform.Kind == TransformKind.Counts)
        {
            kept = MostVariable(kept, moments);
        }

        Moments[] keptMoments = Array.ConvertAll(kept, column => moments[column]);
        bool zScores = rows.Transform.EndsInZScores;
        bool standardise = preset == Preset.Auto;
        double[] centres = zScores || standardise ? Means(keptMoments) : new double[kept.Length];
        double[] scales = zScores ? OwnScales(keptMoments) : CommonScales(keptMoments, standardise);
        return new Preprocessor(rows, kept, centres, scales);
    }

    private static int[] VaryingColumns(AttributeTable table, Moments[] moments, int[] leftOut, List<Notice> notices)
    {
        bool allFinite = moments.All(column => double.IsFinite(column.Variance));
        Require.That(allFinite, "some attributes are too large to square: rescale them to below 1e150");

        int[] candidates = [.. Enumerable.Range(0, table.Columns).Except(leftOut)];
        int[] varying = [.. candidates.Where(column => moments[column].Variance > 0)];
        Require.That(varying.Length > 0, "no attribute varies between nodes, so there is nothing to cluster");

        string[] constant = [.. candidates.Except(varying).Select(column => table.Symbols[column])];
        if (constant.Length > 0)
        {
            notices.Add(Notice.Note("constant-columns", $"Left out as constant or empty: {Wording.List(constant)}."));
        }

        return varying;
    }

    private static int[] MostVariable(int[] columns, Moments[] moments)
    {
        IEnumerable<int> byVariance = columns.OrderByDescending(column => moments[column].Variance);
        return [.. byVariance.Take(Tuning.MaxGenes).Order()];
    }

    private static double[] Means(Moments[] columns) => Array.ConvertAll(columns, column => column.Mean);

    private static double[] OwnScales(Moments[] columns) => Array.ConvertAll(columns, column => 1 / column.Deviation);

    private static double[] CommonScales(Moments[] columns, bool standardise)
    {
        double scale = standardise ? 1 / Math.Sqrt(columns.Average(column => column.Variance)) : 1;
        return Vectors.Repeat(scale, columns.Length);
    }
}
