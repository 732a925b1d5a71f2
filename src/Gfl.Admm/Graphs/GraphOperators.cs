using Gfl.Admm.Numerics;

namespace Gfl.Admm.Graphs;

/// <summary>The weights and sparse matrices that the auto preset derives from a graph.</summary>
internal static class GraphOperators
{
    /// <summary>weight_ij / sqrt(strength_i strength_j), so that a hub is pulled no harder than a leaf and the weights' unit cancels.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static float[] Shares(Graph graph, bool scaleByDegree = true)
    {
        double[] strengths = Strengths(graph, graph.Weights);
        double mean = strengths.Average();
        float[] shares = new float[graph.Edges];
        for (int edge = 0; edge < shares.Length; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            shares[edge] = (float)(
                graph.Weights[edge] / (scaleByDegree ? Math.Sqrt(strengths[source] * strengths[target]) : mean)
            );
        }

        return shares;
    }

    /// <summary>Each node's sum of its edges' weights.</summary>
    public static double[] Strengths(Graph graph, float[] weights) =>
        NeighbourSums(graph, weights, [.. Enumerable.Repeat(1.0, graph.Nodes)]);

    /// <summary>The weighted adjacency matrix times a vector, in double precision on the host.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double[] NeighbourSums(Graph graph, float[] weights, double[] values)
    {
        double[] sums = new double[graph.Nodes];
        for (int end = 0; end < graph.Ends.Length; end++)
        {
            sums[graph.Ends[end]] += weights[end / 2] * values[graph.Ends[end ^ 1]];
        }

        return sums;
    }

    public static SparseMatrix Adjacency(Graph graph, float[] weights) => OnEdges(graph, (_, _, edge) => weights[edge]);

    /// <summary>The matrix with offDiagonal(node, neighbour, edge) on the edges, and diagonal(node, the sum of those) on the diagonal.</summary>
    public static SparseMatrix OnEdges(
        Graph graph,
        Func<int, int, int, float> offDiagonal,
        Func<int, float, float>? diagonal = null
    )
    {
        var matrix = new SparseMatrix(graph.Ends.Length + (diagonal is null ? 0 : graph.Nodes));
        for (int node = 0; node < graph.Nodes; node++)
        {
            float sum = 0;
            for (int link = 2 * graph.Offsets[node]; link < 2 * graph.Offsets[node + 1]; link += 2)
            {
                float value = offDiagonal(node, graph.Links[link], graph.Links[link + 1]);
                matrix.Add(graph.Links[link], value);
                sum += value;
            }

            if (diagonal is not null)
            {
                matrix.Add(node, diagonal(node, sum));
            }

            matrix.EndRow();
        }

        return matrix;
    }

    /// <summary>Replaces each node's value with the mean over it and its neighbours.</summary>
    public static SparseMatrix Averaging(Graph graph) =>
        OnEdges(graph, (node, _, _) => 1f / (1 + graph.Degree(node)), (_, sum) => 1 - sum);

    /// <summary>The share of the edges' weight that lies within clusters, and the share that chance would put there.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (double Within, double Chance) Assortativity(Graph graph, int[] labels)
    {
        double[] ends = new double[labels.Max() + 1];
        double within = 0,
            total = 1e-300;
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            float weight = graph.Weights[edge];
            within += labels[source] == labels[target] ? weight : 0;
            ends[labels[source]] += weight;
            ends[labels[target]] += weight;
            total += weight;
        }

        return (within / total, ends.Sum(weight => Math.Pow(weight / (2 * total), 2)));
    }
}
