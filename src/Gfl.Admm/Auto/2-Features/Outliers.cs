using Gfl.Admm.Transforms;

namespace Gfl.Admm.Auto;

/// <summary>Finds the nodes that lost much weight, so that the user can look at them.</summary>
internal static class Outliers
{
    /// <summary>
    /// In multiples of the winsorising limit. A node just beyond one has lost little weight, and honest data have many
    /// such.
    /// </summary>
    private const double MinOutlyingness = 1.5;

    /// <summary>
    /// The most extreme first. An extreme that a node's neighbours share is a cluster, and is not listed.
    /// </summary>
    /// <param name="ofCells">See <see cref="RowTransform.Outlyingness"/>. It is overwritten.</param>
    public static int[] Find(Graph graph, double[] ofCells, NodeFeatures features)
    {
        double[] outlyingness = ofCells;
        for (int node = 0; node < outlyingness.Length; node++)
        {
            outlyingness[node] = Math.Max(ofCells[node], features.Outlyingness[node]);
        }

        int[] far = Vectors.IndicesWhere(outlyingness.Length, node => outlyingness[node] > MinOutlyingness);
        return
        [
            .. far.Where(node => !IsShared(graph, outlyingness, node)).OrderByDescending(node => outlyingness[node]),
        ];
    }

    public static Notice Note(int[] outliers)
    {
        string subject = outliers.Length == 1 ? "1 node has" : $"{outliers.Length} nodes have";
        return Notice.Note(
            "outliers",
            $"{subject} values far beyond the rest, which count for less. Check them for errors."
        );
    }

    private static bool IsShared(Graph graph, double[] outlyingness, int node)
    {
        int degree = graph.Degree(node);
        int beyond = graph.Adjacent(node).Count(neighbour => outlyingness[neighbour] > 1);
        return beyond > 1 && 2 * beyond >= degree;
    }
}
