using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// Clusters that the graph shows by itself: communities, or sides that link across. There are as many as there are
/// eigenvectors that predict hidden edges (Chen, Roch, Rohe and Yu, 2021). A map has none, since all of its do.
/// </summary>
internal sealed class GraphBlocks
{
    /// <summary>Enough for the outer eigenvalues that stand clear of the rest.</summary>
    private const int LanczosSteps = 64;

    /// <summary>In standard errors, for the best of some thirty eigenvectors.</summary>
    private const double MinSignificance = 3.5;

    /// <summary>A tenth of the edges is hidden at a time, so that a sparse graph keeps its shape.</summary>
    private const int Folds = 10;

    /// <summary>With this many hidden edges, further folds hardly move the choice.</summary>
    private const int EnoughHidden = 10_000;

    private const int Starts = 4;
    private const int KMeansSteps = 20;

    private readonly Backend host;
    private readonly Graph graph;
    private readonly int seed;
    private readonly float[] counts;
    private readonly Fold[] folds;

    public GraphBlocks(Backend backend, Graph graph, int seed)
    {
        host = backend.Host;
        this.graph = graph;
        this.seed = seed;
        counts = LinkCounts.Of(backend, graph);
        int[] order = new RandomStream(seed, RandomUse.Holdout).Permutation(graph.Edges);
        int used = Math.Min(Folds, Sizes.CeilingDivide(Folds * EnoughHidden, graph.Edges));
        folds = host.ParallelFor([.. Enumerable.Range(0, used)], fold => Hide(edge => order[edge] % Folds == fold));

        int predicting = Enumerable.Range(0, folds[0].Eigenvalues.Length).Count(PredictsHiddenEdges);
        bool areFew = predicting <= Math.Min(Tuning.MaxBlocks, graph.Nodes / Tuning.MinNodesPerBlock);
        Count = areFew ? Math.Max(1, predicting) : 1;
    }

    /// <summary>1 if the graph has no blocks of its own.</summary>
    public int Count { get; }

    /// <summary>One for each fold of hidden edges.</summary>
    public int[][] Clusterings(int k) => Array.ConvertAll(folds, fold => Cluster(fold, k));

    /// <summary>What labels for each fold gain on its hidden edges, in nats for each node.</summary>
    public double Gain(int[][] clusterings) => folds.Zip(clusterings, HiddenGain).Average() * Folds / graph.Nodes;

    /// <summary>Whether hidden edges join like entries, or for a negative eigenvalue unlike ones.</summary>
    private bool PredictsHiddenEdges(int rank)
    {
        double sum = 0;
        double squares = 0;
        foreach (Fold fold in folds)
        {
            foreach (int edge in fold.Hidden)
            {
                (int source, int target) = graph.GetEdge(edge);
                double product = counts[edge] * fold.Eigenvectors[source][rank] * fold.Eigenvectors[target][rank];
                sum += Math.Sign(fold.Eigenvalues[rank]) * product;
                squares += product * product;
            }
        }

        return sum > MinSignificance * Math.Sqrt(squares);
    }

    /// <summary>The affinities are fitted to these edges, so each pays the half nat that chance gains.</summary>
    private double HiddenGain(Fold fold, int[] labels)
    {
        BlockModel blockModel = BlockModelOf(fold.Hidden, labels);
        int k = labels.Max() + 1;
        return blockModel.LogLikelihood(blockModel.Affinities()) - (k * (k - 1) / 4.0);
    }

    private BlockModel BlockModelOf(int[] edges, int[] labels)
    {
        int k = labels.Max() + 1;
        var between = new DoubleMatrix(k, k);
        foreach (int edge in edges)
        {
            (int source, int target) = graph.GetEdge(edge);
            between[labels[source], labels[target]] += counts[edge];
            between[labels[target], labels[source]] += counts[edge];
        }

        return new BlockModel(between);
    }

    /// <summary>k-means on each node's direction in the eigenvectors that predict.</summary>
    private int[] Cluster(Fold fold, int k)
    {
        FloatMatrix directions = fold.Eigenvectors.WithColumns(Count).Copy();
        directions.NormaliseRows();
        return KMeans.FillEmpty(KMeans.Cluster(host, directions, k, Starts, seed, KMeansSteps), k, directions);
    }

    private Fold Hide(Func<int, bool> isHidden)
    {
        float[] seen = [.. counts.Select((count, edge) => isHidden(edge) ? 0 : count)];
        Lanczos spectrum = Spectrum(seen);
        IEnumerable<int> bySize = Enumerable
            .Range(0, spectrum.Values.Length)
            .OrderByDescending(rank => Math.Abs(spectrum.Values[rank]));
        int[] outer = [.. bySize.Take(2 * Tuning.MaxBlocks)];
        int[] hidden = Vectors.IndicesWhere(graph.Edges, isHidden);
        return new Fold(hidden, Array.ConvertAll(outer, rank => spectrum.Values[rank]), spectrum.VectorsOf(outer));
    }

    /// <summary>
    /// Of the adjacency matrix, scaled on both sides by strength plus its lower quartile, which keeps hubs and leaves
    /// from owning an eigenvector. The mean in its place would hide the countryside around a dense town.
    /// </summary>
    private Lanczos Spectrum(float[] weights)
    {
        double[] strengths = GraphOperators.Strengths(graph, weights);
        double low =
            strengths.Where(strength => strength > 0).Order().ElementAtOrDefault(graph.Nodes / 4) + double.Epsilon;
        SparseMatrix scaled = GraphOperators.OnEdges(host, graph, (node, neighbour, edge) =>
            (float)(weights[edge] / Math.Sqrt(strengths[node] + low) / Math.Sqrt(strengths[neighbour] + low))
        );
        using var arena = new Arena(host);
        return new Lanczos(
            new VectorProduct(arena, scaled).Times,
            graph.Nodes,
            LanczosSteps,
            new RandomStream(seed, RandomUse.Spectrum).NextUniform
        );
    }

    /// <summary>Some edges, and the spectrum of the graph without them, by falling absolute value.</summary>
    private sealed record Fold(int[] Hidden, double[] Eigenvalues, FloatMatrix Eigenvectors);
}
