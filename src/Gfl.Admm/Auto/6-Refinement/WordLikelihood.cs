using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>
/// A multinomial likelihood of each node's words. A cluster's shares are shrunk towards those of all the nodes, by one
/// count for each word of the vocabulary, and scores are gains over those overall shares.
/// </summary>
internal sealed class WordLikelihood(Arena arena, WordCounts words)
{
    private readonly SparseView byNode = words.Counts.Upload(arena);
    private readonly View<float> lengths = arena.Share(words.Counts.RowSums());
    private Fitting? fitting;

    public int Vocabulary => words.Vocabulary;

    /// <summary>What only a fit to these nodes needs.</summary>
    private Fitting ForFit => fitting ??= PrepareFit();

    /// <summary>[node][cluster], for nodes that the rule was not fitted to.</summary>
    public FloatMatrix Scores(WordRule rule)
    {
        int width = SoftmaxRules.WidthFor(rule.Totals.Columns);
        var totals = new RowReduction(arena, Vocabulary, width);
        totals.Terms.Write(rule.Totals.WithColumns(width).Values);
        float[] wordTotals = [.. Enumerable.Range(0, Vocabulary).Select(word => rule.Totals[word].ToArray().Sum())];

        var scores = new DeviceMatrix(arena, byNode.Rows, rule.Totals.Columns, width);
        DeviceArray<float> noneLeftOut = arena.Allocate<float>(scores.Values.Length);
        Score(totals, UploadScales(wordTotals, rule.Unit), rule.Unit, noneLeftOut, scores);
        return scores.Download();
    }

    /// <summary>Fits each cluster's words to the memberships, and scores every node without its own.</summary>
    /// <param name="memberships">[node][cluster].</param>
    /// <param name="totals">Its terms become [word][cluster].</param>
    public void FitAndScore(DeviceMatrix memberships, RowReduction totals, DeviceMatrix scores)
    {
        arena.Backend.Run(new SparseProduct(ForFit.ByWord, memberships, memberships.Width, totals.Terms));
        Score(totals, ForFit.Scales, ForFit.Unit, leftOut: memberships, scores);
    }

    /// <summary>From the totals of a fit.</summary>
    public WordRule RuleOf(RowReduction totals, int clusters)
    {
        var padded = new FloatMatrix(totals.Terms.ToArray(), SoftmaxRules.WidthFor(clusters));
        return new WordRule(padded.WithColumns(clusters), ForFit.Unit);
    }

    private Fitting PrepareFit()
    {
        SparseMatrix byWord = words.Counts.Transposed(arena.Backend, Vocabulary);
        double unit = Vectors.CountUnit(words.Counts.Values);
        return new Fitting(byWord.Upload(arena), UploadScales(byWord.RowSums(), unit), unit);
    }

    /// <summary>One over each word's count in the prior. A word that no fitted node has says nothing.</summary>
    private View<float> UploadScales(float[] wordTotals, double unit)
    {
        double countsPerPriorCount = wordTotals.Sum(total => (double)total) / (Vocabulary * unit);
        return arena.Share(Array.ConvertAll(wordTotals, total => total > 0 ? (float)(countsPerPriorCount / total) : 0));
    }

    private void Score(RowReduction totals, View<float> scales, double unit, View<float> leftOut, DeviceMatrix scores)
    {
        float overallScale = (float)(1 / (Vocabulary * unit));
        arena.Backend.Map(
            new WordScores(
                byNode,
                lengths,
                scores.Width,
                totals.Terms,
                totals.Sum(),
                scales,
                overallScale,
                (float)unit,
                leftOut,
                scores
            )
        );
    }

    private sealed record Fitting(SparseView ByWord, View<float> Scales, double Unit);
}
