using Gfl.Admm.Numerics;
using MathNet.Numerics.Statistics;

namespace Gfl.Admm.Transforms;

/// <summary>The transform that a table calls for.</summary>
/// <param name="Transform">Which.</param>
/// <param name="Reason">Why, as a clause.</param>
internal sealed record Diagnosis(Transform Transform, string Reason)
{
    /// <summary>Principal components narrow with their order, but for noise among some of their rows.</summary>
    private const double LeastRankCorrelation = 0.9;

    public static Diagnosis Of(TableSurvey survey)
    {
        if (CountSigns.Diagnose(survey) is Diagnosis ofCounts)
        {
            return ofCounts;
        }

        // A z-score would give the rarest columns the most weight.
        if (survey.IsWideAndSparse)
        {
            return new Diagnosis(Transform.None, "the columns are many, and mostly 0");
        }

        return ArePrincipalComponents(survey)
            ? new Diagnosis(Transform.None, "the columns look like principal components: centred, and ever narrower")
            : new Diagnosis(Transform.ZScore, "the values look like measurements");
    }

    private static bool ArePrincipalComponents(TableSurvey survey)
    {
        // Two columns fall half of the time by chance.
        if (
            survey.Columns.Length <= 2
            || !survey.Columns.All(column => Math.Abs(column.RobustMean()) <= column.Spread / 2)
        )
        {
            return false;
        }

        // Late components owe their variance to a few rows, which a sample would miss.
        var asGiven = new RowTransform(Transform.None, RowTotal: 0, Weights: []);
        Moments[] columns = ColumnMoments.Of(asGiven, survey.Table, survey.Shards);

        double[] order = [.. Enumerable.Range(0, columns.Length).Select(column => (double)column)];
        return Correlation.Spearman(order, columns.Select(column => -column.Variance)) >= LeastRankCorrelation;
    }
}
