using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>The weights and sparse matrices that the auto preset derives from a graph.</summary>
internal static class GraphOperators
{
    /// <summary>The entry in a node's row and its neighbour's column.</summary>
    public delegate float EdgeEntry(int node, int neighbour, int edge);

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

    /// <summary>The rows after some rounds in which each becomes the mean over its node and the neighbours.</summary>
    public static DeviceMatrix Averaged(Arena arena, Graph graph, DeviceMatrix rows, int rounds)
    {
        var step = new NeighbourAverages(
            graph.Nodes,
            graph.LinkNodes.Length,
            arena.Share(graph.Offsets),
            arena.Share(graph.LinkNodes),
            Source: rows,
            rows.Width,
            Target: default
        );
        DeviceMatrix latest = rows.Like(arena);
        DeviceMatrix spare = rows.Like(arena);
        arena.Backend.Map(step with { Target = latest });
        for (int round = 1; round < rounds; round++)
        {
            arena.Backend.Map(step with { Source = latest, Target = spare });
            (latest, spare) = (spare, latest);
        }

        return latest;
    }

    /// <summary>The same for a table on the host.</summary>
    public static FloatMatrix Averaged(Backend backend, Graph graph, FloatMatrix rows, int rounds)
    {
        using var arena = new Arena(backend);
        return Averaged(arena, graph, DeviceMatrix.Upload(arena, rows), rounds).Download();
    }

    /// <summary>
    /// Replaces each node's value with the weighted mean of its neighbours', or with 0 for an island.
    /// </summary>
    public static SparseMatrix NeighbourMeans(Backend backend, Graph graph)
    {
        double[] strengths = Strengths(graph, graph.Weights);
        return OnEdges(backend, graph, (node, _, edge) => (float)(graph.Weights[edge] / strengths[node]));
    }

    /// <summary>A matrix with entries on the graph's edges. It shares the graph's lists.</summary>
    public static SparseMatrix OnEdges(Backend backend, Graph graph, EdgeEntry entry)
    {
        (int[] offsets, int[] neighbours, int[] ends) = (graph.Offsets, graph.LinkNodes, graph.LinkEnds);
        float[] values = HugePages.Unset<float>(neighbours.Length);
        backend.Host.ParallelRanges(graph.Nodes, WriteRows);
        return new SparseMatrix(offsets, neighbours, values);

        [MethodImpl(AggressiveOptimization)]
        void WriteRows(int first, int end)
        {
            for (int node = first; node < end; node++)
            {
                for (int link = offsets[node]; link < offsets[node + 1]; link++)
                {
                    values[link] = entry(node, neighbours[link], edge: ends[link] / 2);
                }
            }
        }
    }

    /// <summary>Minus the weight of each edge, and on the diagonal the sum of a node's weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static SparseMatrix Laplacian(Graph graph, Func<int, int, float> weightBetween)
    {
        var laplacian = new SparseMatrix(capacity: graph.LinkNodes.Length + graph.Nodes, graph.Nodes);
        for (int node = 0; node < graph.Nodes; node++)
        {
            float strength = 0;
            foreach (int neighbour in graph.Neighbours(node))
            {
                float weight = weightBetween(node, neighbour);
                laplacian.Add(neighbour, -weight);
                strength += weight;
            }

            laplacian.Add(node, strength);
            laplacian.EndRow();
        }

        return laplacian;
    }
}
