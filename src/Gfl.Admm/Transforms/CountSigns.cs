namespace Gfl.Admm.Transforms;

/// <summary>Tells counts of genes and of words from measurements, and from counts that are already logged.</summary>
internal static class CountSigns
{
    /// <summary>Dividing by the total of fewer columns would take away too much.</summary>
    private const int FewestGenes = 10;

    /// <summary>A text uses a small part of the vocabulary.</summary>
    private const double LeastZerosInWords = 0.8;

    /// <summary>A panel of chosen genes is never this sparse, and a whole genome has abundant genes.</summary>
    private const double ZerosOnlyInWords = 0.95;

    /// <summary>
    /// Most words occur once in a text. Even in shallow tissue, a third of the genes found occur again.
    /// </summary>
    private const double LeastOnesInWords = 0.75;

    /// <summary>
    /// In typical values. Some gene is abundant in most cells, but no word is once stop words are gone.
    /// </summary>
    private const double MostMedianOfWord = 2;

    /// <summary>Genes and words differ this much in abundance. The days of a series of rainfall do not.</summary>
    private const double LeastRangeOfAbundance = 5;

    /// <summary>Of the 99th percentile to the median. Answers on a scale from 0 stop short of it.</summary>
    private const double LeastTailOfCounts = 3;

    /// <summary>Counts that were divided by a volume or a total keep their zeros.</summary>
    private const double LeastZerosInScaledCounts = 0.15;

    /// <summary>Of the repeats to those of independent draws. Tissue has 1 to 3, and yes-or-no words have 0.</summary>
    private const double MostFactorFromChance = 4;

    /// <summary>
    /// A table with this share of yes-or-no columns describes its nodes, and does not count anything.
    /// </summary>
    private const double MostShareOfIndicators = 0.1;

    /// <summary>Counts would show this many twos at least once in 95% of samples.</summary>
    private const double LeastExpectedTwos = 3;

    // Logs of counts reach log(1 + 2), but not log2 of a million, and have lost their long tail.
    private const double LeastTopOfLogs = 1;
    private const double MostTopOfLogs = 20;
    private const double MostTailOfLogs = 5;

    public static Diagnosis? Diagnose(TableSurvey survey)
    {
        if (!survey.IsNonNegative)
        {
            return null;
        }

        if (LookLikeLoggedCounts(survey))
        {
            return new Diagnosis(Transform.None, "the values look like counts that are already logged");
        }

        if (survey.IsWideAndSparse && survey.IsWhole && RepeatAsByChance(survey))
        {
            return new Diagnosis(Transform.Counts, "the values look like raw counts: sparse, and repeating by chance");
        }

        if (LookLikeWords(survey))
        {
            return new Diagnosis(Transform.TfIdf, "the values look like words: each row has a few of many columns");
        }

        if (LookLikeGenes(survey))
        {
            string form = survey.IsWhole ? "whole numbers" : "many zeros";
            return new Diagnosis(Transform.Counts, $"the values look like raw counts: {form}, and a long tail");
        }

        return null;
    }

    /// <summary>Whether the columns are genes, raw or logged.</summary>
    public static bool AreGenes(Transform asked, TableSurvey survey)
    {
        bool mayBe = survey.Table.Categorical.Length == 0 && asked != Transform.TfIdf;
        return asked == Transform.Counts
            || (mayBe && Diagnose(survey) is Diagnosis found && found.Transform != Transform.TfIdf);
    }

    public static bool LookLogged(TableSurvey survey)
    {
        double top = survey.Positives.Quantile(0.99);
        bool compressed = top is > LeastTopOfLogs and < MostTopOfLogs && Tail(survey) < MostTailOfLogs;
        return compressed && !survey.IsWhole && !survey.IsBinary;
    }

    public static bool LookLikeLoggedCounts(TableSurvey survey) =>
        survey.Table.Columns >= FewestGenes && LookLogged(survey) && ZerosAreWidespread(survey);

    private static bool LookLikeWords(TableSurvey survey)
    {
        if (!survey.IsWideAndSparse)
        {
            return false;
        }

        if (survey.IsBinary)
        {
            return !AreOneHot(survey);
        }

        double abundant = MostMedianOfWord * survey.Positives.Median;
        if (survey.ShareOfZeros < LeastZerosInWords || survey.Columns.Any(column => column.Median > abundant))
        {
            return false;
        }

        if (survey.ShareOfZeros > ZerosOnlyInWords)
        {
            return true;
        }

        bool mostlyOnes = survey.Positives.ShareWhere(value => value == 1) > LeastOnesInWords;
        return survey.IsWhole ? mostlyOnes : AbundanceVaries(survey);
    }

    /// <summary>
    /// Molecules fall into a bin independently, but a text names each word once, or in bursts. For a row of t
    /// independent draws, the sum of x (x - 1) / share over the columns has the expectation t (t - 1).
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool RepeatAsByChance(TableSurvey survey)
    {
        double[] means = Array.ConvertAll(survey.Columns, column => column.MeanCount());

        // One wild cell would decide both sums.
        double mostTotal = Extent.Edge(survey.Totals);
        int[] rows = [.. Enumerable.Range(0, survey.Sample.Rows).Where(row => survey.Totals[row] <= mostTotal)];
        double[] totals = Array.ConvertAll(rows, row => survey.Totals[row]);
        double repeats = 0;
        foreach (int row in rows)
        {
            ReadOnlySpan<double> counts = survey.Sample.GetRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < counts.Length; entry++)
            {
                repeats += counts[entry] > 1 ? counts[entry] * (counts[entry] - 1) / means[columns[entry]] : 0;
            }
        }

        double byChance = totals.Sum(total => total * (total - 1)) / totals.Average();
        return repeats > byChance / MostFactorFromChance && repeats < byChance * MostFactorFromChance;
    }

    private static bool AreOneHot(TableSurvey survey) =>
        ColumnSample.Of(survey.Totals).Quantile(0.9) <= survey.Positives.Median;

    private static bool LookLikeGenes(TableSurvey survey)
    {
        if (survey.Table.Columns < FewestGenes || survey.IsBinary)
        {
            return false;
        }

        if (survey.ShareOfColumns(IsIndicator) > MostShareOfIndicators)
        {
            return false;
        }

        bool zerosAndTail = ZerosAreWidespread(survey) && Tail(survey) > LeastTailOfCounts;
        if (survey.IsWhole)
        {
            return zerosAndTail || DepthSigns.RowsDifferInDepth(survey);
        }

        return zerosAndTail && survey.ShareOfZeros > LeastZerosInScaledCounts && AbundanceVaries(survey);
    }

    /// <summary>A Poisson count that is positive in a share p of the rows is 2 in about p / 2 of those.</summary>
    private static bool IsIndicator(ColumnSample column)
    {
        double used = column.Count - column.Zeros;
        double expectedTwos = used * used / (2 * column.Count);
        return expectedTwos >= LeastExpectedTwos && column.Quantile(0) >= 0 && column.Quantile(1) == 1;
    }

    private static bool ZerosAreWidespread(TableSurvey survey) =>
        survey.ShareOfColumns(column => column.Quantile(0.02) == 0) > 0.5;

    private static double Tail(TableSurvey survey) => survey.Positives.Quantile(0.99) / survey.Positives.Median;

    private static bool AbundanceVaries(TableSurvey survey)
    {
        var means = ColumnSample.Of(Array.ConvertAll(survey.Columns, column => column.RobustMean()));
        return means.Quantile(0.9) > LeastRangeOfAbundance * means.Quantile(0.1);
    }
}
