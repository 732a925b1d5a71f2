using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Labelling;

/// <summary>
/// A multinomial likelihood of each node's words. A cluster's shares are shrunk towards those of all the nodes, by one
/// count for each word of the vocabulary, and scores are gains over those overall shares.
/// </summary>
internal sealed class WordLikelihood
{
    private readonly Backend backend;
    private readonly WordCounts words;
    private readonly SparseView byNode;
    private readonly Lazy<SparseView> byWord;
    private readonly Lazy<double> unit;

    /// <summary>[node][1]: the sum of its counts.</summary>
    private readonly FloatMatrix lengths;

    public WordLikelihood(Arena arena, WordCounts words)
    {
        backend = arena.Backend;
        this.words = words;
        byNode = words.Counts.Upload(arena);
        byWord = new Lazy<SparseView>(() => words.ByWord.Upload(arena));
        unit = new Lazy<double>(words.Unit);
        lengths = backend.Times(byNode, FloatMatrix.OneHot(new int[words.Vocabulary], columns: 1));
    }

    public WordRule Fit(FloatMatrix memberships) => new(backend.Times(byWord.Value, memberships), unit.Value);

    /// <summary>[node][cluster], for nodes that the rule was not fitted to.</summary>
    public FloatMatrix Scores(WordRule rule) =>
        Scores(rule, leftOut: new FloatMatrix(byNode.Rows, rule.Totals.Columns));

    /// <summary>[node][cluster], with each node's own words first taken out by its memberships.</summary>
    [MethodImpl(AggressiveOptimization)]
    public FloatMatrix Scores(WordRule rule, FloatMatrix leftOut)
    {
        double priorTotal = words.Vocabulary * rule.Unit;
        double[] clusterTotals = rule.Totals.ColumnSums();
        FloatMatrix scores = SumsOverWords(rule, leftOut, PriorScales(rule.Totals, clusterTotals.Sum(), priorTotal));
        for (int node = 0; node < scores.Rows; node++)
        {
            double length = lengths.Values[node];
            for (int cluster = 0; cluster < scores.Columns; cluster++)
            {
                double ofOthers = Math.Max(0, clusterTotals[cluster] - (length * leftOut[node][cluster]));
                double normaliser = length * Math.Log(1 + (ofOthers / priorTotal));
                scores[node][cluster] = (float)((scores[node][cluster] - normaliser) / rule.Unit);
            }
        }

        return scores;
    }

    /// <summary>One over each word's count in the prior. A word that no fitted node has says nothing.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static float[] PriorScales(FloatMatrix totals, double grandTotal, double priorTotal)
    {
        float[] scales = new float[totals.Rows];
        for (int word = 0; word < scales.Length; word++)
        {
            double wordTotal = 0;
            foreach (float total in totals[word])
            {
                wordTotal += total;
            }

            scales[word] = wordTotal > 0 ? (float)(grandTotal / (wordTotal * priorTotal)) : 0;
        }

        return scales;
    }

    private FloatMatrix SumsOverWords(WordRule rule, FloatMatrix leftOut, float[] scales)
    {
        using var arena = new Arena(backend);
        int width = SoftAssign.WidthFor(leftOut.Columns);
        DeviceArray<float> totals = arena.Upload<float>(rule.Totals.WithColumns(width).Values);
        DeviceArray<float> shares = arena.Upload<float>(leftOut.WithColumns(width).Values);
        DeviceArray<float> sums = arena.Allocate<float>(shares.Length);
        backend.Map(new WordScores(byNode, width, totals, arena.Upload<float>(scales), shares, sums));
        return new FloatMatrix(sums.ToArray(), width).WithColumns(leftOut.Columns);
    }
}
