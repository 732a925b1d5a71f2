using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>A graph's edges as the counts that a block model explains.</summary>
internal static class LinkCounts
{
    public static SparseView Upload(Arena arena, Graph graph)
    {
        int links = 2 * graph.Edges;
        View<int> offsets = arena.Share(graph.Offsets);
        DeviceArray<float> counts = arena.AllocateUnset<float>(links);
        using var edges = new Arena(arena.Backend);
        arena.Backend.Map(
            new CountLinks(
                links,
                edges.Share(graph.LinkEnds),
                edges.Share(graph.Ends),
                offsets,
                edges.Share(graph.Weights),
                ScaleOf(graph),
                counts
            )
        );
        return new SparseView(graph.Nodes, links, offsets, arena.Share(graph.LinkNodes), counts);
    }

    /// <summary>Of each edge.</summary>
    public static float[] Of(Backend backend, Graph graph)
    {
        LinkScale scale = ScaleOf(graph);
        return backend.Tabulate(graph.Edges, edge =>
        {
            (int source, int target) = graph.GetEdge(edge);
            return scale.CountOf(graph.Weights[edge], graph.Degree(source), graph.Degree(target));
        });
    }

    /// <summary>
    /// The weights in the unit that gives their sums the variance of counts, so that a few heavy edges cannot pass
    /// for many. A hub's count for less above degree sqrt(2 edges), where chance would need double edges.
    /// </summary>
    private static LinkScale ScaleOf(Graph graph) =>
        new(Unit: (float)Vectors.CountUnit(graph.Weights), HubDegree: MathF.Sqrt(2f * graph.Edges));
}
