using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Auto;

/// <summary>Lays out a graph's <see cref="FlowRoutes"/> for a device.</summary>
internal static class FlowPlan
{
    /// <summary>
    /// Such a block's rows of flows fit a core's cache, and a smaller graph is not worth a second thread.
    /// </summary>
    private const int MaxEdgesInBlock = 1 << 16;

    public static FlowRoutes Upload(Arena arena, Graph graph, float[] shares)
    {
        Layout layout = arena.Backend is GpuBackend ? ByEdge(graph) : InBlocks(arena.Backend, graph);
        return new FlowRoutes(
            graph.Nodes,
            graph.Edges,
            arena.Share(graph.Ends),
            arena.Share(shares),
            arena.Share(Strengths(graph, shares)),
            layout.Rows,
            arena.Share(layout.SourceOffsets),
            arena.Share(layout.Sources),
            layout.Parts,
            arena.Share(layout.Blocks),
            arena.Share(layout.Sinks)
        );
    }

    private static float[] Strengths(Graph graph, float[] shares) =>
        Array.ConvertAll(GraphOperators.Strengths(graph, shares), strength => (float)strength);

    private static Layout ByEdge(Graph graph)
    {
        int groups = Math.Max(1, Sizes.CeilingDivide(graph.Edges, EdgeShrink.EdgesPerGroup));
        return new Layout(graph.Edges, graph.Offsets, graph.LinkEnds, groups, Blocks: [], Sinks: []);
    }

    /// <summary>A block's rows are those of its nodes, and then those of the later nodes that it links to.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Layout InBlocks(Backend backend, Graph graph)
    {
        int[] ends = graph.Ends;
        int[] sinks = new int[graph.Edges];
        int[] latestRow = Vectors.Repeat(-1, graph.Nodes);
        int usualRows = graph.Nodes + (graph.Edges / 8);
        var owners = new SparseMatrix(capacity: usualRows, usualRows);
        List<FlowBlock> blocks = [default];
        while (blocks[^1].FirstNode < graph.Nodes)
        {
            FlowBlock block = blocks[^1];
            (int endNode, int endEdge) = EndOf(block, graph);
            for (int node = block.FirstNode; node < endNode; node++)
            {
                latestRow[node] = AddRow(owners, node);
            }
            for (int edge = block.FirstEdge; edge < endEdge; edge++)
            {
                int higher = ends[(2 * edge) + 1];
                if (latestRow[higher] < block.FirstRow)
                {
                    latestRow[higher] = AddRow(owners, higher);
                }

                sinks[edge] = latestRow[higher];
            }
            blocks.Add(new FlowBlock(endNode, endEdge, owners.Rows));
        }

        SparseMatrix rowsOfNodes = owners.Transposed(backend, graph.Nodes);
        int[] sources = Array.ConvertAll(rowsOfNodes.Indices.ToArray(), row => 2 * row);
        return new Layout(owners.Rows, [.. rowsOfNodes.Offsets], sources, blocks.Count - 1, [.. blocks], sinks);
    }

    /// <summary>Gives a node one more row of flows, and returns its number.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int AddRow(SparseMatrix owners, int node)
    {
        owners.Add(node, value: 1);
        owners.EndRow();
        return owners.Rows - 1;
    }

    private static (int Node, int Edge) EndOf(FlowBlock block, Graph graph)
    {
        int blocks = Math.Max(1, Sizes.CeilingDivide(graph.Edges, MaxEdgesInBlock));
        int edge = block.FirstEdge + Sizes.CeilingDivide(graph.Edges, blocks);
        while (edge < graph.Edges && graph.GetEdge(edge).Source == graph.GetEdge(edge - 1).Source)
        {
            edge++;
        }
        return edge < graph.Edges ? (graph.GetEdge(edge).Source, edge) : (graph.Nodes, graph.Edges);
    }

    private sealed record Layout(
        int Rows,
        int[] SourceOffsets,
        int[] Sources,
        int Parts,
        FlowBlock[] Blocks,
        int[] Sinks
    );
}
