using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The likelihood of words, against plain sums.</summary>
internal static class WordChecks
{
    public static IEnumerable<Comparison> Scores(CheckCase test)
    {
        int nodes = test.Shape.Nodes;
        int words = test.Shape.Hidden2;
        int width = SoftAssign.WidthFor(test.Shape.Latent);

        // The first node has no words, and some nodes have more of a word than its whole cluster.
        double[][] counts = Tabulate(nodes, words, (node, _) => node == 0 ? 0 : test.Below(3));
        double[][] totals = Tabulate(words, width, (_, _) => test.Below(10));
        double[][] leftOut = Tabulate(nodes, width, (_, _) => test.Below(5) / 4.0);
        double[] scales = Times(words, _ => (1 + test.Below(8)) / 4.0);

        DeviceArray<float> scores = test.Arena.Allocate<float>(nodes * width);
        SparseView sparse = LinearChecks.ToSparse(counts).Upload(test.Arena);
        test.Backend.Map(
            new WordScores(
                sparse,
                width,
                test.Upload(totals, width),
                test.Upload(scales),
                test.Upload(leftOut, width),
                scores
            )
        );
        return [Comparison.Of("word scores", Flat(Tabulate(nodes, width, Score)), scores.ToArray())];

        double Score(int node, int cluster) => Enumerable.Range(0, words).Sum(word => Term(node, cluster, word));

        double Term(int node, int cluster, int word)
        {
            double ofOthers = Math.Max(0, totals[word][cluster] - (counts[node][word] * leftOut[node][cluster]));
            return counts[node][word] * Math.Log(1 + (ofOthers * scales[word]));
        }
    }
}
