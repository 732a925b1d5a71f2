namespace Gfl.Admm.Evaluation;

/// <summary>Notices clusters that may only tell samples apart.</summary>
internal static class ComponentCheck
{
    /// <summary>Of the nodes. A smaller part of the graph is a fragment, not a sample.</summary>
    private const double MinShare = 0.02;

    public static IEnumerable<Notice> Notices(Graph graph, int[] clusters)
    {
        int[] parts = graph.Parts();
        int[] sizes = Labels.Sizes(parts);
        if (sizes.Count(size => size >= MinShare * graph.Nodes) < 2)
        {
            yield break;
        }

        int[] nodes = Vectors.IndicesWhere(graph.Nodes, node => sizes[parts[node]] >= MinShare * graph.Nodes);
        bool hasSeveralComponents = sizes.Count(size => size > 1) > 1;
        if (hasSeveralComponents && 2 * nodes.Length > graph.Nodes && Follow(nodes, parts, clusters))
        {
            yield return Notice.Warning(
                "clusters-follow-parts",
                "The clusters follow the graph's unconnected parts. If those are slides, donors or years, "
                    + "name them as batches (LoadOptions.BatchColumn), so that their shifts are taken out."
            );
        }
    }

    private static bool Follow(int[] nodes, int[] parts, int[] clusters)
    {
        var table = ContingencyTable.Of(
            Array.ConvertAll(nodes, node => parts[node]),
            Array.ConvertAll(nodes, node => clusters[node])
        );

        double max = Math.Min(table.ClassEntropy(), table.ClusterEntropy());
        return max > 0 && table.MutualInformation() > max / 2;
    }
}
