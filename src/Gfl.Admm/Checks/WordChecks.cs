using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The likelihood of words, against plain sums.</summary>
internal static class WordChecks
{
    public static IEnumerable<Comparison> Scores(CheckCase test)
    {
        const double OverallScale = 0.25;
        const double Unit = 2;
        int nodes = test.Shape.Nodes + 2;
        int words = test.Shape.Hidden2;
        int width = SoftmaxRules.WidthFor(test.Shape.Latent);

        // The first node has no words, the second all twice, and some nodes have more of a word than its whole cluster.
        double[][] counts = Tabulate(nodes, words, (node, _) => node < 2 ? 2 * node : test.Below(3));
        double[][] totals = Tabulate(words, width, (_, _) => test.Below(10));
        double[][] leftOut = Tabulate(nodes, width, (_, _) => test.Below(5) / 4.0);
        double[] scales = Times(words, _ => (1 + test.Below(8)) / 4.0);

        DeviceArray<float> scores = test.Arena.Allocate<float>(nodes * width);
        SparseView sparse = LinearChecks.ToSparse(counts).Upload(test.Arena);
        test.Backend.Map(
            new WordScores(
                sparse,
                test.Upload(Array.ConvertAll(counts, row => row.Sum())),
                width,
                test.Upload(totals, width),
                test.Upload(Times(width, ClusterTotal)),
                test.Upload(scales),
                (float)OverallScale,
                (float)Unit,
                test.Upload(leftOut, width),
                scores
            )
        );
        return [Comparison.Of("word scores", Flat(Tabulate(nodes, width, Score)), scores.ToArray())];

        double ClusterTotal(int cluster) => totals.Sum(row => row[cluster]);

        double Score(int node, int cluster)
        {
            double share = leftOut[node][cluster];
            double ofWords = counts[node]
                .Select((count, word) => Term(totals[word][cluster], count, share, scales[word]))
                .Sum();
            return (ofWords - Term(ClusterTotal(cluster), counts[node].Sum(), share, OverallScale)) / Unit;
        }
    }

    private static double Term(double total, double count, double leftOut, double scale) =>
        count * Math.Log(1 + (Math.Max(0, total - (count * leftOut)) * scale));
}
