namespace Gfl.Admm.Transforms;

/// <summary>Picks a transform where that was left open, and otherwise checks the user's against the data.</summary>
internal static class TransformChoice
{
    private const string SecondLog = "the values look already logged, and so get a second log. Consider zscore or none";

    /// <summary>Fractions with fewer zeros than this are hardly counts, even ones divided by a volume.</summary>
    private const double LeastZerosInFractions = 0.01;

    public static Diagnosis Pick(TableSurvey survey, List<string> warnings)
    {
        var picked = Diagnosis.Of(survey);
        if (picked.Transform != Transform.None)
        {
            warnings.Add(
                $"The transform {picked.Transform} was picked, because {picked.Reason}. Set one to overrule it."
            );
        }

        return picked;
    }

    /// <summary>Indicators would pass for counts or for skew, so the usual signs do not apply.</summary>
    public static Diagnosis ForCategories(AttributeTable table, List<string> warnings)
    {
        if (table.Names.All(name => Categories.IsIndicator(table, name)))
        {
            return new Diagnosis(Transform.None, "every attribute is 0 or 1 for a category");
        }

        const string Reason = "categories stand beside numbers";
        warnings.Add($"The transform {Transform.ZScore} was picked, because {Reason}. Set one to overrule it.");
        return new Diagnosis(Transform.ZScore, Reason);
    }

    public static void Check(Transform asked, TableSurvey survey, List<string> warnings)
    {
        if (Objection(asked, survey) is string objection)
        {
            warnings.Add($"The transform {asked} was used as asked, but {objection}.");
        }
    }

    private static string? Objection(Transform asked, TableSurvey survey) =>
        asked.Kind switch
        {
            TransformKind.Counts => ToCounts(survey),
            TransformKind.TfIdf => ToTfIdf(survey),
            TransformKind.Log when CountSigns.LookLikeLoggedCounts(survey) => SecondLog,
            _ => ToMeasuring(asked, Diagnosis.Of(survey)),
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

    private static string? ToMeasuring(Transform asked, Diagnosis needed)
    {
        bool contradicts = asked.Kind switch
        {
            TransformKind.None => needed.Transform != Transform.None,
            TransformKind.ZScore => needed.Transform != Transform.None && needed.Transform != Transform.ZScore,
            TransformKind.Log or TransformKind.Rank => needed.Transform.IsOfCounts,

            // Standardising a row takes its level out, but compares its columns as they are.
            _ => needed.Transform == Transform.ZScore,
        };
        return contradicts ? $"{needed.Reason}. Consider {needed.Transform}" : null;
    }
}
