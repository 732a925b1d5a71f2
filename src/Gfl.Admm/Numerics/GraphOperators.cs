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
    [MethodImpl(AggressiveOptimization)]
    public static float[] Shares(Graph graph)
    {
        double[] strengths = Strengths(graph, graph.Weights);
        float[] shares = new float[graph.Edges];
        for (int edge = 0; edge < shares.Length; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            double strength = Math.Sqrt(strengths[source] * strengths[target]);
            shares[edge] = (float)(graph.Weights[edge] / strength);
        }

        return shares;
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

    [MethodImpl(AggressiveOptimization)]
    public static SparseMatrix Adjacency(Graph graph, float[] weights)
    {
        int[] edges = graph.LinkEdges;
        float[] values = HugePages.Unset<float>(edges.Length);
        for (int link = 0; link < values.Length; link++)
        {
            values[link] = weights[edges[link]];
        }

        return new SparseMatrix(graph.Offsets, graph.LinkNodes, values);
    }

    /// <summary>Replaces each node's value with the mean over it and its neighbours.</summary>
    public static SparseMatrix Averaging(Graph graph) =>
        OnEdges(graph, offDiagonal: (node, _, _) => 1f / (1 + graph.Degree(node)), diagonal: (_, rowSum) => 1 - rowSum);

    /// <summary>
    /// Replaces each node's value with the weighted mean of its neighbours', or with 0 for an island.
    /// </summary>
    public static SparseMatrix NeighbourMeans(Graph graph)
    {
        double[] strengths = Strengths(graph, graph.Weights);
        return OnEdges(graph, (node, _, edge) => (float)(graph.Weights[edge] / strengths[node]));
    }

    /// <summary>A matrix with entries on the graph's edges, and perhaps on the diagonal.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static SparseMatrix OnEdges(Graph graph, EdgeEntry offDiagonal, DiagonalEntry? diagonal = null)
    {
        int onDiagonal = diagonal is null ? 0 : 1;
        int[] offsets = new int[graph.Nodes + 1];
        int[] columns = HugePages.Unset<int>((2 * graph.Edges) + (onDiagonal * graph.Nodes));
        float[] values = HugePages.Unset<float>(columns.Length);
        (int[] neighbours, int[] edges) = (graph.LinkNodes, graph.LinkEdges);
        int entry = 0;
        for (int node = 0; node < graph.Nodes; node++)
        {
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
                entry++;
            }
            offsets[node + 1] = entry;
        }

        return new SparseMatrix(offsets, columns, values);
    }
}
