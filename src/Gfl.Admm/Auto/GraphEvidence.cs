using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>What significance tests say about the likeness of neighbours.</summary>
/// <param name="Helps">
/// Clusters found without the graph hold clearly more of its edges than chance, or neighbours clearly share a leading
/// feature.
/// </param>
/// <param name="BeyondLeading">
/// Neighbours are also alike in the features after the leading ones, which a model of those alone would miss.
/// </param>
internal sealed record GraphEvidence(bool Helps, bool BeyondLeading)
{
    private const int ProbeClusters = 4;
    private const int ProbeStarts = 5;
    private const int PooledFeatures = 8;
    private const double StandardErrors = 4;

    /// <summary>The best of several features has a higher bar to clear.</summary>
    private const double StandardErrorsOfBest = 4.5;

    /// <summary>Fewer edges than this could never pass the test, so they get the benefit of the doubt.</summary>
    private const int FewestEdges = 50;

    public static GraphEvidence Weigh(
        Backend backend,
        Graph graph,
        FloatMatrix features,
        float[] observed,
        int leading,
        int seed
    )
    {
        if (observed.Contains(0) && observed.Contains(1))
        {
            int[] nodes = [.. Enumerable.Range(0, graph.Nodes).Where(node => observed[node] > 0)];
            (graph, features) = (graph.Induced(nodes), features.Select(nodes));
        }

        if (graph.Edges < FewestEdges)
        {
            return new(Helps: true, BeyondLeading: false);
        }

        using var arena = new Arena(backend);
        int[] labels = Probe(arena, features.WithColumns(leading), seed);
        (double within, double chance) = GraphOperators.Assortativity(graph, labels);
        double total = graph.Weights.Sum(weight => (double)weight),
            squares = graph.Weights.Sum(weight => (double)weight * weight);
        double[] alike = Autocorrelations(
            backend,
            graph,
            features.WithColumns(Math.Min(features.Columns, leading + PooledFeatures))
        );
        return new(
            within - chance > StandardErrors * Math.Sqrt(chance * (1 - chance) * squares) / total
                || Autocorrelations(backend, graph, SidesOfMedian(features.WithColumns(leading))).Max()
                    > StandardErrorsOfBest,
            alike[leading..].Sum() > StandardErrors * Math.Sqrt(alike.Length - leading)
        );
    }

    /// <summary>Rough clusters, found without the graph so that they can test it.</summary>
    public static int[] Probe(Arena arena, FloatMatrix leading, int seed) =>
        new KMeans(arena, leading).Best(ProbeClusters, ProbeStarts, seed).Labels;

    /// <summary>-1, 0 or 1, centred, so that a few linked outliers cannot pass for a pattern.</summary>
    private static FloatMatrix SidesOfMedian(FloatMatrix features)
    {
        var sides = new FloatMatrix(features.Rows, features.Columns);
        for (int k = 0; k < features.Columns; k++)
        {
            float[] column = [.. Enumerable.Range(0, features.Rows).Select(node => features[node][k])];
            float median = column.Order().ElementAt(column.Length / 2),
                mean = (float)column.Average(value => Math.Sign(value - median));
            for (int node = 0; node < column.Length; node++)
            {
                sides[node][k] = Math.Sign(column[node] - median) - mean;
            }
        }

        return sides;
    }

    /// <summary>Moran's statistic of each feature, in standard errors.</summary>
    private static double[] Autocorrelations(Backend backend, Graph graph, FloatMatrix features)
    {
        DoubleMatrix own = backend.Cross(features, features),
            across = backend.Cross(features, backend.Times(GraphOperators.OnEdges(graph, (_, _, _) => 1), features));
        return
        [
            .. Enumerable
                .Range(0, features.Columns)
                .Select(k =>
                    ((across[k, k] / (2.0 * graph.Edges) / (own[k, k] / graph.Nodes)) + (1.0 / (graph.Nodes - 1)))
                    * Math.Sqrt(graph.Edges)
                ),
        ];
    }
}
