namespace Gfl.Admm.Transforms;

/// <summary>Picks a transform where that was left open, and otherwise checks the user's against the data.</summary>
internal static class TransformChoice
{
    private const string SecondLog = "the values look already logged, and so get a second log. Consider zscore or none";

    /// <summary>Fractions with fewer zeros than this are hardly counts, even ones divided by a volume.</summary>
    private const double LeastZerosInFractions = 0.01;

    public static Diagnosis Pick(TableSurvey survey, List<Notice> notices)
    {
        Diagnosis picked = survey.Table.Categorical.Length > 0 ? ForCategories(survey.Table) : Diagnosis.Of(survey);
        notices.Add(
            Notice.Note("transform-picked", $"The transform {picked.Transform} was picked, because {picked.Reason}.")
        );
        return picked;
    }

    public static void Check(Transform asked, TableSurvey survey, List<Notice> notices)
    {
        if (Objection(asked, survey) is string objection)
        {
            notices.Add(
                Notice.Warning("transform-doubted", $"The transform {asked} was used as asked, but {objection}.")
            );
        }
    }

    /// <summary>Indicators would pass for counts, so the usual signs do not apply.</summary>
    private static Diagnosis ForCategories(AttributeTable table) =>
        table.Names.All(name => Categories.IsIndicator(table, name))
            ? new Diagnosis(Transform.None, "every attribute is 0 or 1 for a category")
            : new Diagnosis(Transform.ZScore, "categories stand beside numbers");

    private static string? Objection(Transform asked, TableSurvey survey) =>
        asked.Kind switch
        {
            TransformKind.Counts => ToCounts(survey),
            TransformKind.TfIdf => ToTfIdf(survey),
            TransformKind.Log when CountSigns.LookLikeLoggedCounts(survey) => SecondLog,
            _ when asked.Period > 0 => null,
            _ => ToMeasuring(survey),
        };

    private static string? ToCounts(TableSurvey survey)
    {
        if (CountSigns.LookLogged(survey))
        {
            return SecondLog;
        }

        bool areMeasurements = !survey.IsWhole && survey.ShareOfZeros < LeastZerosInFractions;
        return areMeasurements ? "the values are fractions that are hardly ever 0, unlike counts. Consider auto" : null;
    }

    private static string? ToTfIdf(TableSurvey survey) =>
        survey.ShareOfZeros < 0.5 ? "most values are not 0, unlike counts of words. Consider auto" : null;

    private static string? ToMeasuring(TableSurvey survey) =>
        CountSigns.Diagnose(survey) is { Transform.IsOfCounts: true } needed
            ? $"{needed.Reason}. Consider {needed.Transform}"
            : null;
}
