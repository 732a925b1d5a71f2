namespace Gfl.Admm.Numerics;

/// <summary>The weights and sparse matrices that the auto preset derives from a graph.</summary>
internal static class GraphOperators
{
    /// <summary>The entry in a node's row and its neighbour's column.</summary>
    public delegate float EdgeEntry(int node, int neighbour, int edge);

    /// <summary>A node's entry on the diagonal, given the sum of the rest of its row.</summary>
    public delegate float DiagonalEntry(int node, float rowSum);

    /// <summary>
    /// weight_ij / sqrt(strength_i strength_j), so that a hub is pulled no harder than a leaf and the weights' unit
    /// cancels.
    /// </summary>
    public static float[] Shares(Backend backend, Graph graph)
    {
        double[] strengths = Strengths(graph, graph.Weights);
        return backend.Tabulate(graph.Edges, edge =>
        {
            (int source, int target) = graph.GetEdge(edge);
            return (float)(graph.Weights[edge] / Math.Sqrt(strengths[source] * strengths[target]));
        });
    }

    /// <summary>Each node's sum of its edges' weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double[] Strengths(Graph graph, float[] weights)
    {
        double[] sums = new double[graph.Nodes];
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            sums[source] += weights[edge];
            sums[target] += weights[edge];
        }
        return sums;
    }

    public static SparseMatrix Adjacency(Backend backend, Graph graph, float[] weights)
    {
        int[] edges = graph.LinkEdges;
        return new SparseMatrix(
            graph.Offsets,
            graph.LinkNodes,
            backend.Tabulate(edges.Length, link => weights[edges[link]])
        );
    }

    /// <summary>Replaces each node's value with the mean over it and its neighbours.</summary>
    public static SparseMatrix Averaging(Backend backend, Graph graph) =>
        OnEdges(
            backend,
            graph,
            offDiagonal: (node, _, _) => 1f / (1 + graph.Degree(node)),
            diagonal: (_, rowSum) => 1 - rowSum
        );

    /// <summary>
    /// Replaces each node's value with the weighted mean of its neighbours', or with 0 for an island.
    /// </summary>
    public static SparseMatrix NeighbourMeans(Backend backend, Graph graph)
    {
        double[] strengths = Strengths(graph, graph.Weights);
        return OnEdges(backend, graph, (node, _, edge) => (float)(graph.Weights[edge] / strengths[node]));
    }

    /// <summary>A matrix with entries on the graph's edges, and perhaps on the diagonal.</summary>
    public static SparseMatrix OnEdges(
        Backend backend,
        Graph graph,
        EdgeEntry offDiagonal,
        DiagonalEntry? diagonal = null
    )
    {
        int onDiagonal = diagonal is null ? 0 : 1;
        int[] offsets = backend.Tabulate(graph.Nodes + 1, node => graph.Offsets[node] + (onDiagonal * node));
        int[] columns = HugePages.Unset<int>(offsets[^1]);
        float[] values = HugePages.Unset<float>(columns.Length);
        (int[] neighbours, int[] edges) = (graph.LinkNodes, graph.LinkEdges);
        backend.Host.ParallelRanges(graph.Nodes, WriteRows);
        return new SparseMatrix(offsets, columns, values);

        [MethodImpl(AggressiveOptimization)]
        void WriteRows(int first, int end)
        {
            for (int node = first; node < end; node++)
            {
                int entry = offsets[node];
                float rowSum = 0;
                for (int link = graph.Offsets[node]; link < graph.Offsets[node + 1]; link++, entry++)
                {
                    columns[entry] = neighbours[link];
                    values[entry] = offDiagonal(node, neighbours[link], edges[link]);
                    rowSum += values[entry];
                }

                if (diagonal is not null)
                {
                    columns[entry] = node;
                    values[entry] = diagonal(node, rowSum);
                }
            }
        }
    }
}
