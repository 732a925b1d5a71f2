using Gfl.Admm.Evaluation;

namespace Gfl.Admm;

/// <summary>How well clusters agree with true classes. Every measure is 1 for a perfect match.</summary>
/// <param name="Nodes">The nodes that were compared.</param>
/// <param name="Nmi">Mutual information over the arithmetic mean of the two entropies.</param>
/// <param name="Ari">The adjusted Rand index, 0 by chance.</param>
/// <param name="Accuracy">
/// The share of nodes that are right under the best one-to-one matching of clusters to classes.
/// </param>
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
    /// <summary>Compares two labellings of the same nodes.</summary>
    /// <param name="truth">Each node's class. A node with a negative one is unlabelled and skipped.</param>
    /// <param name="clusters">Each node's cluster.</param>
    /// <exception cref="InputException">The lengths differ, or no node is labelled.</exception>
    public static Agreement Between(ReadOnlySpan<int> truth, ReadOnlySpan<int> clusters)
    {
        var table = ContingencyTable.Of(truth, clusters);
        double classEntropy = table.ClassEntropy();
        double clusterEntropy = table.ClusterEntropy();
        double information = table.MutualInformation();
        return new Agreement(
            table.Nodes,
            Nmi: Ratio(2 * information, classEntropy + clusterEntropy),
            Ari: AdjustedRandIndex(table),
            Accuracy: (double)table.NodesInBestMatching() / table.Nodes,
            Homogeneity: Ratio(information, classEntropy),
            Completeness: Ratio(information, clusterEntropy),
            Purity: (double)table.NodesInCommonestClasses() / table.Nodes
        );
    }

    /// <summary>(together - chance) / (most - chance), in pairs of nodes that share both class and cluster.</summary>
    private static double AdjustedRandIndex(ContingencyTable table)
    {
        if (table.Nodes == 1)
        {
            return 1;
        }

        double together = table.Cells.Sum(Pairs);
        double sameClass = table.ClassSizes.Sum(Pairs);
        double sameCluster = table.ClusterSizes.Sum(Pairs);
        double chance = Ratio(sameClass * sameCluster, Pairs(table.Nodes));
        double max = (sameClass + sameCluster) / 2;
        return Ratio(together - chance, max - chance);
    }

    private static double Pairs(int nodes) => nodes * (nodes - 1.0) / 2;

    // Nothing left to explain counts as a perfect match.
    private static double Ratio(double part, double whole) => whole == 0 ? 1 : part / whole;
}
