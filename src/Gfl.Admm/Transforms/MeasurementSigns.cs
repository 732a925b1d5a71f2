namespace Gfl.Admm.Transforms;

/// <summary>Finds skew and mixed units, from differences of quantiles, which a few wild values do not move.</summary>
internal static class MeasurementSigns
{
    /// <summary>Fewer skewed columns than this share may be chance, and the fences cope with them.</summary>
    private const double LeastShareSkewed = 0.25;

    /// <summary>At this ratio of widths, one column outweighs 25 others.</summary>
    private const double LeastRatioOfUnits = 5;

    /// <summary>The widths of principal components fall with their order, but for some noise in the sample.</summary>
    private const double LeastShareFalling = 0.8;

    /// <summary>Units differ by powers of ten, and successive components by less.</summary>
    private const double MostStepOfComponents = 8;

    /// <summary>A component narrower than this has a millionth of the variance, and is not kept.</summary>
    private const double MostRangeOfComponents = 1000;

    /// <summary>Fewer columns may have smoothly changing widths by chance.</summary>
    private const int FewestInSeries = 10;

    // Along a series the width changes little from one column to the next, and never by a unit's power of ten.
    private const double MostUsualStepOfSeries = 1.5;
    private const double MostStepOfSeries = 5;

    /// <summary>Beyond this range even a series is decided by its widest few columns.</summary>
    private const double MostRangeOfSeries = 100;

    public static Diagnosis Diagnose(TableSurvey survey)
    {
        IEnumerable<Measurement> all = survey.Table.Names.Zip(survey.Columns, Measurement.Of);
        Measurement[] columns = [.. all.Where(column => column.Width > 0)];
        if (columns.Length == 0)
        {
            return Diagnosis.OneUnit;
        }

        string[] skewed = [.. columns.Where(column => Skew.IsStrong(column.Values)).Select(column => column.Name)];
        bool mostAreSkewed = 2 * skewed.Length > columns.Length;
        if (!mostAreSkewed && ArePrincipalComponents(columns))
        {
            return Diagnosis.OneUnit;
        }

        if (skewed.Length >= LeastShareSkewed * columns.Length)
        {
            Transform cure = mostAreSkewed && LogsAreEven(survey) ? Transform.Log : Transform.Rank;
            return new Diagnosis(cure, $"some columns are strongly skewed ({Wording.List(skewed)})");
        }

        return AreSeries(columns) ? Diagnosis.OneUnit : CompareUnits(columns);
    }

    /// <summary>
    /// Logs keep a rare cluster distant, which ranks do not, so they are preferred where they suffice.
    /// </summary>
    private static bool LogsAreEven(TableSurvey survey)
    {
        if (!survey.IsNonNegative || survey.Columns.Any(column => column.Quantile(0.02) < 0))
        {
            return false;
        }

        ColumnSample[] logs = Logarithms.Learn(survey).Of(survey.Columns);
        return logs.Count(Skew.IsStrong) < LeastShareSkewed * logs.Length;
    }

    private static bool ArePrincipalComponents(Measurement[] columns)
    {
        // Two columns fall half of the time by chance.
        if (columns.Length <= 2)
        {
            return false;
        }

        double centre = Narrow(columns).Values.Median;
        bool shareCentre = columns.All(column => Math.Abs(column.Values.Median - centre) < column.Width);
        bool steady = Steps(columns).Max() < MostStepOfComponents && Range(columns) < MostRangeOfComponents;
        return shareCentre && steady && ShareFalling(columns) >= LeastShareFalling;
    }

    /// <summary>Of the pairs that lie a third of the table apart, where the fall outweighs the noise.</summary>
    private static double ShareFalling(Measurement[] columns)
    {
        int lag = columns.Length / 3;
        return columns.Zip(columns.Skip(lag), (earlier, later) => later.Width < earlier.Width ? 1.0 : 0.0).Average();
    }

    private static bool AreSeries(Measurement[] columns)
    {
        if (columns.Length < FewestInSeries)
        {
            return false;
        }

        double[] steps = Steps(columns);
        bool smooth = ColumnSample.Of(steps).Quantile(0.75) < MostUsualStepOfSeries && steps.Max() < MostStepOfSeries;
        return smooth && Range(columns) < MostRangeOfSeries;
    }

    private static Diagnosis CompareUnits(Measurement[] columns)
    {
        Measurement narrow = Narrow(columns);
        Measurement wide = columns.MaxBy(column => column.WidthWithinClusters)!;
        if (wide.WidthWithinClusters < LeastRatioOfUnits * narrow.Width)
        {
            return Diagnosis.OneUnit;
        }

        string comparison = $"'{wide.Name}' varies {wide.Width / narrow.Width:N0} times as much as '{narrow.Name}'";
        return new Diagnosis(Transform.ZScore, $"the columns seem to be in different units: {comparison}");
    }

    /// <summary>
    /// The narrowest tenth is passed over, since in a wide table some column is always nearly constant.
    /// </summary>
    private static Measurement Narrow(Measurement[] columns) =>
        columns.OrderBy(column => column.Width).ElementAt(columns.Length / 10);

    private static double Range(Measurement[] columns) => columns.Max(column => column.Width) / Narrow(columns).Width;

    /// <summary>The ratios of neighbouring columns' widths, the wider to the narrower.</summary>
    private static double[] Steps(Measurement[] columns) =>
        [.. columns.Zip(columns.Skip(1), (one, next) => Math.Max(one.Width / next.Width, next.Width / one.Width))];
}
