using Gfl.Admm.Features;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Auto;

/// <summary>Finds the nodes that lost much weight, so that the user can look at them.</summary>
internal static class Outliers
{
    /// <summary>In fences. A node just beyond one has lost little weight, and honest data have many such.</summary>
    private const double LeastReach = 1.5;

    /// <summary>
    /// The most extreme first. An extreme that a node's neighbours share is a cluster, and is not listed.
    /// </summary>
    public static int[] Find(FitContext context, Preprocessor preprocessor, NodeFeatures features)
    {
        double[] cellReaches = CellReaches(context.Table, preprocessor, context.Shards);
        double[] reaches = [.. cellReaches.Zip(features.Reaches, (ofCell, ofRow) => Math.Max(ofCell, ofRow))];
        IEnumerable<int> far = Enumerable.Range(0, reaches.Length).Where(node => reaches[node] > LeastReach);
        return [.. far.Where(node => !IsShared(context.Graph, reaches, node)).OrderByDescending(node => reaches[node])];
    }

    public static Notice Note(int[] outliers)
    {
        string subject = outliers.Length == 1 ? "1 node has" : $"{outliers.Length} nodes have";
        return Notice.Note(
            "outliers",
            $"{subject} values far beyond the rest, which count for less. Check them for errors."
        );
    }

    private static bool IsShared(Graph graph, double[] reaches, int node)
    {
        int degree = graph.Degree(node);
        int beyond = graph.Neighbours(node).Count(neighbour => reaches[neighbour] > 1);
        return beyond > 1 && 2 * beyond >= degree;
    }

    /// <summary>The reach of each node's wildest cell.</summary>
    private static double[] CellReaches(AttributeTable table, Preprocessor preprocessor, Shards shards)
    {
        double[] reaches = new double[table.Rows];
        foreach (ClippedCell cell in preprocessor.Rows.ClippedCells(table, shards))
        {
            reaches[cell.Node] = cell.Reach;
        }

        return reaches;
    }
}
