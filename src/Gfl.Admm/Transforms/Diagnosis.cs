using MathNet.Numerics.Statistics;

namespace Gfl.Admm.Transforms;

/// <summary>The transform that a table calls for.</summary>
/// <param name="Reason">Why, as a clause.</param>
internal sealed record Diagnosis(Transform Transform, string Reason)
{
    /// <summary>Principal components narrow with their order, but for noise among some of their rows.</summary>
    private const double MinRankCorrelation = 0.9;

    public static Diagnosis Of(TableScan scan)
    {
        if (CountSigns.Diagnose(scan) is Diagnosis ofCounts)
        {
            return ofCounts;
        }

        // A z-score would give the rarest columns the most weight.
        if (scan.IsWideAndSparse)
        {
            return new Diagnosis(Transform.None, "the columns are many, and mostly 0");
        }

        return ArePrincipalComponents(scan)
            ? new Diagnosis(
                Transform.None,
                "the columns look like principal components: centred, with falling variances"
            )
            : new Diagnosis(Transform.ZScore, "the values look like measurements");
    }

    private static bool ArePrincipalComponents(TableScan scan)
    {
        // Two columns fall half of the time by chance.
        if (scan.Columns.Length <= 2 || !scan.Columns.All(column => Math.Abs(column.RobustMean()) <= column.Spread / 2))
        {
            return false;
        }

        // Late components owe their variance to a few rows, which a sample would miss.
        Moments[] columns = scan.MomentsAsGiven();

        double[] order = [.. Enumerable.Range(0, columns.Length).Select(column => (double)column)];
        return Correlation.Spearman(order, columns.Select(column => -column.Variance)) >= MinRankCorrelation;
    }
}
