using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>A graph's edges as the counts that a block model explains.</summary>
internal static class LinkCounts
{
    public static SparseView Upload(Arena arena, Graph graph) =>
        GraphOperators.Adjacency(arena.Backend, graph, Of(arena.Backend, graph)).Upload(arena);

    /// <summary>
    /// The weights in the unit that gives their sums the variance of counts, so that a few heavy edges cannot pass
    /// for many. A hub's count for less above degree sqrt(2 edges), where chance would need double edges.
    /// </summary>
    public static float[] Of(Backend backend, Graph graph)
    {
        double unit = Vectors.CountUnit(graph.Weights);
        double hubDegree = Math.Sqrt(2.0 * graph.Edges);
        return backend.Tabulate(graph.Edges, edge =>
        {
            (int source, int target) = graph.GetEdge(edge);
            int degree = Math.Max(graph.Degree(source), graph.Degree(target));
            return (float)(graph.Weights[edge] / unit * Math.Min(1, hubDegree / degree));
        });
    }
}
