using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// Clusters for a graph whose links join unlike nodes, which no penalty that pulls neighbours together can use.
/// </summary>
internal sealed class BlockSearch
{
    private const int LanczosSteps = 64;
    private const int KMeansSteps = 20;

    /// <summary>
    /// Twice this is chi-square's 1 in 10,000, at the 6 degrees of freedom of the probe's four clusters.
    /// </summary>
    private const double LeastEvidence = 14;

    private readonly Backend backend;
    private readonly ClusterSpaces spaces;
    private readonly Lanczos spectrum;
    private readonly int seed;

    private BlockSearch(Backend backend, ClusterSpaces spaces, int seed)
    {
        (this.backend, this.spaces, this.seed) = (backend, spaces, seed);
        spectrum = Spectrum(spaces.Graph, seed);
    }

    /// <summary>Null unless the graph has sides of its own, or its links clearly depend on the attributes.</summary>
    public static BlockSearch? IfLinksHaveAPattern(Backend backend, ClusterSpaces spaces, int seed)
    {
        var search = new BlockSearch(backend, spaces, seed);
        using var arena = new Arena(backend);
        return
            search.HasSides()
            || new BlockModel(arena, spaces.Graph, spaces.Leading).LinkEvidence(
                GraphEvidence.Probe(arena, spaces.Leading, seed)
            ) > LeastEvidence
            ? search
            : null;
    }

    /// <summary>
    /// The best block model and what it gains over the attributes alone, or null if that does not pay BIC's cost for
    /// its affinities.
    /// </summary>
    public (BlockFit Fit, double Gain)? Best(int k, int starts)
    {
        using var arena = new Arena(backend);

        // k means span k - 1 dimensions.
        FloatMatrix points = spaces.Coordinates.WithColumns(
            Math.Min(spaces.Coordinates.Columns, Math.Max(spaces.Leading.Columns, k - 1))
        );
        BlockModel linked = new(arena, spaces.Graph, points),
            alone = new(arena, Graph.FromEdges(points.Rows, [], []), points);
        KMeans onPoints = new(arena, points),
            onSides = new(arena, Sides(k));
        BlockFit[] mixtures =
        [
            .. Enumerable
                .Range(0, starts)
                .Select(start => alone.Fit(onPoints.Start(k, seed, start, KMeansSteps).Labels, k)),
        ];
        BlockFit best = mixtures
            .Select(mixture => mixture.Memberships.ArgMax())
            .Concat(Enumerable.Range(0, starts).Select(start => onSides.Start(k, seed, start, KMeansSteps).Labels))
            .Select(labels => linked.Fit(labels, k))
            .MaxBy(fit => fit.Bound)!;
        double gain =
            best.Bound - mixtures.Max(mixture => mixture.Bound) - (k * (k - 1) / 4.0 * Math.Log(spaces.Graph.Edges));
        return gain > 0 ? (best, gain) : null;
    }

    /// <summary>
    /// Of the adjacency matrix, scaled on both sides by strength plus mean strength, which keeps hubs and leaves from
    /// owning an eigenvector.
    /// </summary>
    private static Lanczos Spectrum(Graph graph, int seed)
    {
        float[] counts = BlockModel.Counts(graph);
        double[] strengths = GraphOperators.Strengths(graph, counts);
        double mean = strengths.Average();
        for (int edge = 0; edge < counts.Length; edge++)
        {
            counts[edge] /= (float)
                Math.Sqrt(
                    (strengths[graph.GetEdge(edge).Source] + mean) * (strengths[graph.GetEdge(edge).Target] + mean)
                );
        }

        return new(
            values => GraphOperators.NeighbourSums(graph, counts, values),
            graph.Nodes,
            LanczosSteps,
            new RandomStream(seed, RandomUse.Spectrum).NextUniform
        );
    }

    /// <summary>
    /// The least eigenvalue is further out than the second greatest, by more than the edge of a random spectrum
    /// wanders.
    /// A lattice fails this: its chequerboard is one of many like patterns.
    /// </summary>
    private bool HasSides() =>
        -spectrum.Values[^1] > spectrum.Values[1] * (1.05 + (2 * Math.Pow(spaces.Graph.Nodes, -2.0 / 3)));

    /// <summary>
    /// Each node's direction in the k - 1 least eigenvectors and the greatest, which carries its degree.
    /// </summary>
    private FloatMatrix Sides(int k)
    {
        FloatMatrix directions = spectrum.VectorsOf([
            0,
            .. Enumerable.Range(0, spectrum.Values.Length).TakeLast(k - 1),
        ]);
        directions.NormaliseRows();
        return directions;
    }
}
