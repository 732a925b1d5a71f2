using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>Picks a transform where that was left open, and otherwise checks the user's against the data.</summary>
internal static class TransformChoice
{
    private const string SecondLog = "the values look already logged, and so get a second log. Consider zscore or none";

    /// <summary>Fractions with fewer zeros than this are hardly counts, even ones divided by a volume.</summary>
    private const double MinZerosInFractions = 0.01;

    public static Diagnosis Pick(TableScan scan, List<Notice> notices)
    {
        Diagnosis picked = scan.Table.Categorical.Length > 0 ? ForCategories(scan.Table) : Diagnosis.Of(scan);
        notices.Add(
            Notice.Note("transform-picked", $"The transform {picked.Transform} was picked, because {picked.Reason}.")
        );
        return picked;
    }

    public static void Check(Transform asked, TableScan scan, List<Notice> notices)
    {
        if (Objection(asked, scan) is string objection)
        {
            notices.Add(
                Notice.Warning("transform-doubted", $"The transform {asked} was used as asked, but {objection}.")
            );
        }
    }

    /// <summary>For new rows, whose transform is the model's.</summary>
    public static IEnumerable<Notice> CheckNew(Transform fitted, AttributeTable table)
    {
        if (fitted == Transform.Counts && CountSigns.LookLogged(new TableScan(table, Shards.Single)))
        {
            yield return Notice.Warning(
                "transform-doubted",
                "The model takes raw counts, but the new values look already logged, and so get a second log. "
                    + "Give them in the form that the fitted ones had."
            );
        }
    }

    /// <summary>Indicators would pass for counts, so the usual signs do not apply.</summary>
    private static Diagnosis ForCategories(AttributeTable table) =>
        table.Names.All(name => Categories.IsIndicator(table, name))
            ? new Diagnosis(Transform.None, "every attribute is 0 or 1 for a category")
            : new Diagnosis(Transform.ZScore, "categories stand beside numbers");

    private static string? Objection(Transform asked, TableScan scan) =>
        asked.Kind switch
        {
            TransformKind.Counts => ToCounts(scan),
            TransformKind.TfIdf => ToTfIdf(scan),
            TransformKind.Log when CountSigns.LookLikeLoggedCounts(scan) => SecondLog,
            _ when asked.Period > 0 => null,
            _ => ToMeasuring(scan),
        };

    private static string? ToCounts(TableScan scan)
    {
        if (CountSigns.LookLogged(scan))
        {
            return SecondLog;
        }

        bool areMeasurements = !scan.IsWhole && scan.ShareOfZeros < MinZerosInFractions;
        return areMeasurements ? "the values are fractions that are hardly ever 0, unlike counts. Consider auto" : null;
    }

    private static string? ToTfIdf(TableScan scan) =>
        scan.ShareOfZeros < 0.5 ? "most values are not 0, unlike counts of words. Consider auto" : null;

    private static string? ToMeasuring(TableScan scan) =>
        CountSigns.Diagnose(scan) is { Transform.IsOfCounts: true } needed
            ? $"{needed.Reason}. Consider {needed.Transform}"
            : null;
}
