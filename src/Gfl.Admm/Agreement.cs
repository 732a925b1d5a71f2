using Gfl.Admm.Clusters;
using Gfl.Admm.Scoring;

namespace Gfl.Admm;

/// <summary>How well clusters agree with true classes. Every measure is 1 for a perfect match.</summary>
/// <param name="Nodes">The nodes that were compared.</param>
/// <param name="Nmi">Mutual information over the arithmetic mean of the two entropies.</param>
/// <param name="Ari">The adjusted Rand index, 0 by chance.</param>
/// <param name="Accuracy">The share of nodes that are right under the best one-to-one matching of clusters to classes.</param>
/// <param name="Homogeneity">Mutual information over the entropy of the classes.</param>
/// <param name="Completeness">Mutual information over the entropy of the clusters.</param>
/// <param name="Purity">The share of nodes that belong to their cluster's most common class.</param>
public sealed record Agreement(
    int Nodes,
    double Nmi,
    double Ari,
    double Accuracy,
    double Homogeneity,
    double Completeness,
    double Purity
)
{
    private const long MostCells = 1 << 24;

    /// <summary>Compares two labellings of the same nodes.</summary>
    /// <param name="truth">Each node's class. A node with a negative one is unlabelled and skipped.</param>
    /// <param name="clusters">Each node's cluster.</param>
    /// <exception cref="InputException">The lengths differ, or no node is labelled.</exception>
    public static Agreement Between(ReadOnlySpan<int> truth, ReadOnlySpan<int> clusters)
    {
        int[][] counts = CountPairs(truth, clusters);
        int[] classSizes = [.. counts.Select(row => row.Sum())];
        int[] clusterSizes =
        [
            .. Enumerable.Range(0, counts[0].Length).Select(cluster => counts.Sum(row => row[cluster])),
        ];
        IEnumerable<int> cells = counts.SelectMany(row => row);
        int nodes = classSizes.Sum();

        double classEntropy = Labels.Entropy(classSizes, nodes),
            clusterEntropy = Labels.Entropy(clusterSizes, nodes);
        double information = Math.Max(0, classEntropy + clusterEntropy - Labels.Entropy(cells, nodes));
        double chance = Ratio(Pairs(classSizes) * Pairs(clusterSizes), Pairs([nodes]));
        return new(
            nodes,
            Ratio(2 * information, classEntropy + clusterEntropy),
            nodes == 1 ? 1 : Ratio(Pairs(cells) - chance, ((Pairs(classSizes) + Pairs(clusterSizes)) / 2) - chance),
            (double)Matching.LargestTotal(counts) / nodes,
            Ratio(information, classEntropy),
            Ratio(information, clusterEntropy),
            (double)Enumerable.Range(0, clusterSizes.Length).Sum(cluster => counts.Max(row => row[cluster])) / nodes
        );
    }

    /// <summary>[class][cluster].</summary>
    private static int[][] CountPairs(ReadOnlySpan<int> truth, ReadOnlySpan<int> clusters)
    {
        Require.That(truth.Length == clusters.Length, $"got {truth.Length} classes for {clusters.Length} clusters");
        Dictionary<int, int> classIndex = [],
            clusterIndex = [];
        for (int node = 0; node < truth.Length; node++)
        {
            if (truth[node] >= 0)
            {
                classIndex.TryAdd(truth[node], classIndex.Count);
                clusterIndex.TryAdd(clusters[node], clusterIndex.Count);
            }
        }

        Require.That(classIndex.Count > 0, "no node has a true label");
        Require.That(
            (long)classIndex.Count * clusterIndex.Count <= MostCells,
            $"{classIndex.Count} classes by {clusterIndex.Count} clusters is too many to match"
        );
        int[][] counts = [.. classIndex.Select(_ => new int[clusterIndex.Count])];
        for (int node = 0; node < truth.Length; node++)
        {
            if (truth[node] >= 0)
            {
                counts[classIndex[truth[node]]][clusterIndex[clusters[node]]]++;
            }
        }

        return counts;
    }

    private static double Pairs(IEnumerable<int> sizes) => sizes.Sum(size => size * (size - 1.0) / 2);

    // Nothing left to explain counts as a perfect match.
    private static double Ratio(double part, double whole) => whole == 0 ? 1 : part / whole;
}
