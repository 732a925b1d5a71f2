namespace Gfl.Admm.Transforms;

/// <summary>Tells counts of genes and of words from measurements, and from counts that are already logged.</summary>
internal static class CountSigns
{
    /// <summary>Dividing by the total of fewer columns would take away too much.</summary>
    private const int MinGenes = 10;

    /// <summary>A text uses a small part of the vocabulary.</summary>
    private const double MinZerosInWords = 0.8;

    /// <summary>A panel of chosen genes is never this sparse, and a whole genome has abundant genes.</summary>
    private const double ZerosOnlyInWords = 0.95;

    /// <summary>
    /// Most words occur once in a text. Even in shallow tissue, a third of the genes found occur again.
    /// </summary>
    private const double MinOnesInWords = 0.75;

    /// <summary>
    /// In typical values. Some gene is abundant in most cells, but no word is once stop words are gone.
    /// </summary>
    private const double MaxMedianOfWord = 2;

    /// <summary>Genes and words differ this much in abundance. The days of a series of rainfall do not.</summary>
    private const double MinRangeOfAbundance = 5;

    /// <summary>Of the 99th percentile to the median. Answers on a scale from 0 stop short of it.</summary>
    private const double MinTailOfCounts = 3;

    /// <summary>Counts that were divided by a volume or a total keep their zeros.</summary>
    private const double MinZerosInScaledCounts = 0.15;

    /// <summary>Of the repeats to those of independent draws. Tissue has 1 to 3, and yes-or-no words have 0.</summary>
    private const double MaxFactorFromChance = 4;

    /// <summary>
    /// A table with this share of yes-or-no columns describes its nodes, and does not count anything.
    /// </summary>
    private const double MaxShareOfIndicators = 0.1;

    /// <summary>Counts would show this many twos at least once in 95% of samples.</summary>
    private const double MinExpectedTwos = 3;

    // Logs of counts reach log(1 + 2), but not log2 of a million, and have lost their long tail.
    private const double MinTopOfLogs = 1;
    private const double MaxTopOfLogs = 20;
    private const double MaxTailOfLogs = 5;

    public static Diagnosis? Diagnose(TableScan scan)
    {
        if (!scan.IsNonNegative)
        {
            return null;
        }

        if (LookLikeLoggedCounts(scan))
        {
            return new Diagnosis(Transform.None, "the values look like counts that are already logged");
        }

        if (scan.IsWideAndSparse && scan.IsWhole && RepeatAsByChance(scan))
        {
            return new Diagnosis(
                Transform.Counts,
                "the values look like raw counts: small whole numbers, most of them 0"
            );
        }

        if (LookLikeWords(scan))
        {
            return new Diagnosis(
                Transform.TfIdf,
                "the values look like words: there are many columns, and each row uses few"
            );
        }

        if (LookLikeGenes(scan))
        {
            string form = scan.IsWhole ? "whole numbers" : "many zeros";
            return new Diagnosis(Transform.Counts, $"the values look like raw counts: {form}, and a long tail");
        }

        return null;
    }

    /// <summary>Whether the columns are genes, raw or logged.</summary>
    public static bool AreGenes(Transform asked, TableScan scan)
    {
        bool mayBe = scan.Table.Categorical.Length == 0 && asked != Transform.TfIdf;
        return asked == Transform.Counts
            || (mayBe && Diagnose(scan) is Diagnosis found && found.Transform != Transform.TfIdf);
    }

    public static bool LookLogged(TableScan scan)
    {
        double top = scan.Positives.Quantile(0.99);
        bool compressed = top is > MinTopOfLogs and < MaxTopOfLogs && Tail(scan) < MaxTailOfLogs;
        return compressed && !scan.IsWhole && !scan.IsBinary;
    }

    public static bool LookLikeLoggedCounts(TableScan scan) =>
        scan.Table.Columns >= MinGenes && LookLogged(scan) && ZerosAreWidespread(scan);

    private static bool LookLikeWords(TableScan scan)
    {
        if (!scan.IsWideAndSparse)
        {
            return false;
        }

        if (scan.IsBinary)
        {
            return !AreOneHot(scan);
        }

        double abundant = MaxMedianOfWord * scan.Positives.Median;
        if (scan.ShareOfZeros < MinZerosInWords || scan.Columns.Any(column => column.Median > abundant))
        {
            return false;
        }

        if (scan.ShareOfZeros > ZerosOnlyInWords)
        {
            return true;
        }

        bool mostlyOnes = scan.Positives.ShareWhere(value => value == 1) > MinOnesInWords;
        return scan.IsWhole ? mostlyOnes : AbundanceVaries(scan);
    }

    /// <summary>
    /// Molecules fall into a bin independently, but a text names each word once, or in bursts. For a row of t
    /// independent draws, the sum of x (x - 1) / share over the columns has the expectation t (t - 1).
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool RepeatAsByChance(TableScan scan)
    {
        double[] means = Array.ConvertAll(scan.Columns, column => column.MeanCount());

        // One outlier would decide both sums.
        double maxTotal = Extent.Edge(scan.Totals);
        int[] rows = Vectors.IndicesWhere(scan.Sample.Rows, row => scan.Totals[row] <= maxTotal);
        double[] totals = Array.ConvertAll(rows, row => scan.Totals[row]);
        double repeats = 0;
        foreach (int row in rows)
        {
            ReadOnlySpan<double> counts = scan.Sample.ReadRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < counts.Length; entry++)
            {
                repeats += counts[entry] > 1 ? counts[entry] * (counts[entry] - 1) / means[columns[entry]] : 0;
            }
        }

        double byChance = totals.Sum(total => total * (total - 1)) / totals.Average();
        return repeats > byChance / MaxFactorFromChance && repeats < byChance * MaxFactorFromChance;
    }

    private static bool AreOneHot(TableScan scan) =>
        ColumnSample.Of(scan.Totals).Quantile(0.9) <= scan.Positives.Median;

    private static bool LookLikeGenes(TableScan scan)
    {
        if (scan.Table.Columns < MinGenes || scan.IsBinary)
        {
            return false;
        }

        if (scan.ShareOfColumns(IsIndicator) > MaxShareOfIndicators)
        {
            return false;
        }

        bool zerosAndTail = ZerosAreWidespread(scan) && Tail(scan) > MinTailOfCounts;
        if (scan.IsWhole)
        {
            return zerosAndTail || DepthSigns.RowsDifferInDepth(scan);
        }

        return zerosAndTail && scan.ShareOfZeros > MinZerosInScaledCounts && AbundanceVaries(scan);
    }

    /// <summary>A Poisson count that is positive in a share p of the rows is 2 in about p / 2 of those.</summary>
    private static bool IsIndicator(ColumnSample column)
    {
        double used = column.Count - column.Zeros;
        double expectedTwos = used * used / (2 * column.Count);
        return expectedTwos >= MinExpectedTwos && column.Quantile(0) >= 0 && column.Quantile(1) == 1;
    }

    private static bool ZerosAreWidespread(TableScan scan) =>
        scan.ShareOfColumns(column => column.Quantile(0.02) == 0) > 0.5;

    private static double Tail(TableScan scan) => scan.Positives.Quantile(0.99) / scan.Positives.Median;

    private static bool AbundanceVaries(TableScan scan)
    {
        var means = ColumnSample.Of(Array.ConvertAll(scan.Columns, column => column.RobustMean()));
        return means.Quantile(0.9) > MinRangeOfAbundance * means.Quantile(0.1);
    }
}
