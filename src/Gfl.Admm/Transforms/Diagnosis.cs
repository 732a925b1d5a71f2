namespace Gfl.Admm.Transforms;

/// <summary>The transform that a table calls for.</summary>
/// <param name="Transform">Which.</param>
/// <param name="Reason">Why, as a clause.</param>
internal sealed record Diagnosis(Transform Transform, string Reason)
{
    public static readonly Diagnosis OneUnit = new(Transform.None, "the columns seem to be in one unit");

    public static Diagnosis Of(TableSurvey survey)
    {
        if (CountSigns.Diagnose(survey) is Diagnosis ofCounts)
        {
            return ofCounts;
        }

        // In such a table, quantiles show how often a column is used, not its unit or its shape.
        return survey.IsWideAndSparse ? OneUnit : MeasurementSigns.Diagnose(survey);
    }
}
