using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Labelling;

/// <summary>
/// Clusters that the graph shows by itself, as eigenvalues that stand clear of the rest: positive for communities,
/// and negative for sides that link across. A map has none, since its eigenvalues fade away without a gap.
/// </summary>
internal sealed class GraphBlocks
{
    /// <summary>
    /// Enough for the outer twenty eigenvalues, and the gaps between the rest stay under the least gap.
    /// </summary>
    private const int LanczosSteps = 64;
    private const int MostBlocks = 20;

    /// <summary>Further in, the spectrum of a small graph has wide gaps by chance.</summary>
    private const int LeastNodesPerBlock = 20;
    private const double LeastGap = 1.05;

    private const int Starts = 4;
    private const int KMeansSteps = 20;

    private readonly Lanczos spectrum;

    /// <summary>The ranks of the eigenvalues by falling size. The first carries only the degrees.</summary>
    private readonly int[] bySize;

    public GraphBlocks(Backend backend, Graph graph, int seed)
    {
        spectrum = Spectrum(backend, graph, seed);
        IEnumerable<int> others = Enumerable.Range(1, spectrum.Values.Length - 1);
        bySize = [0, .. others.OrderByDescending(rank => Math.Abs(spectrum.Values[rank]))];
        Count = CountBlocks(graph.Nodes);
    }

    /// <summary>1 if the graph has no blocks of its own.</summary>
    public int Count { get; }

    /// <summary>Runs of k-means on each node's direction in the outer eigenvectors, the tightest first.</summary>
    public int[][] Clusterings(Backend backend, int k, int seed)
    {
        FloatMatrix directions = spectrum.VectorsOf(bySize[..Count]);
        directions.NormaliseRows();
        using var arena = new Arena(backend.Host);
        var kMeans = new KMeans(arena, directions);
        IEnumerable<Partition> runs = Enumerable
            .Range(0, Starts)
            .Select(start => kMeans.Start(k, seed, start, KMeansSteps));
        return [.. runs.OrderBy(run => run.Inertia).Select(run => EmptyClusters.Fill(run.Labels, k, directions))];
    }

    /// <summary>
    /// Of the adjacency matrix, scaled on both sides by strength plus mean strength, which keeps hubs and leaves from
    /// owning an eigenvector.
    /// </summary>
    private static Lanczos Spectrum(Backend backend, Graph graph, int seed)
    {
        float[] counts = LinkCounts.Of(graph);
        double[] strengths = GraphOperators.Strengths(graph, counts);
        double mean = strengths.Average();
        for (int edge = 0; edge < counts.Length; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            counts[edge] /= (float)Math.Sqrt((strengths[source] + mean) * (strengths[target] + mean));
        }

        using var arena = new Arena(backend.Host);
        var adjacency = new VectorProduct(arena, GraphOperators.Adjacency(graph, counts));
        return new Lanczos(
            adjacency.Times,
            graph.Nodes,
            LanczosSteps,
            new RandomStream(seed, RandomUse.Spectrum).NextUniform
        );
    }

    /// <summary>The eigenvalues before the last gap that is wider than the edge of a random spectrum wanders.</summary>
    private int CountBlocks(int nodes)
    {
        double leastGap = LeastGap + (2 * Math.Pow(nodes, -2.0 / 3));
        double[] sizes = Array.ConvertAll(bySize, rank => Math.Abs(spectrum.Values[rank]));
        int most = Math.Min(MostBlocks, nodes / LeastNodesPerBlock);
        IEnumerable<int> counts = Enumerable.Range(1, most);
        return counts.LastOrDefault(count => sizes[count - 1] > leastGap * sizes[count], defaultValue: 1);
    }
}
