using Gfl.Admm.Numerics;

namespace Gfl.Admm.Clusters;

/// <summary>How clusters link to one another, against a graph with the same degrees and no clusters.</summary>
/// <param name="between">[cluster][cluster]: the ends of edges in the first whose other end is in the second.</param>
internal sealed class Mixing(DoubleMatrix between)
{
    private readonly double[] ends = [.. between.Values.Chunk(between.Columns).Select(row => row.Sum())];
    private readonly double total = between.Values.Sum() + 1e-300;

    /// <summary>One edge is added to both counts, so that no pair is ruled out.</summary>
    public DoubleMatrix Affinities() =>
        DoubleMatrix.Of(ends.Length, ends.Length, (a, b) => (between[a, b] + 1) / ((ends[a] * ends[b] / total) + 1));

    /// <summary>
    /// [a neighbour's cluster][the node's]: the log-odds from that edge, less its share of the cost of the edges that
    /// are absent.
    /// </summary>
    public DoubleMatrix Pull(DoubleMatrix affinities)
    {
        double[] expected = [.. ends.Select((_, cluster) => Vectors.Dot(ends, affinities.Row(cluster)) / total)];
        return DoubleMatrix.Of(ends.Length, ends.Length, (neighbour, cluster) =>
            Math.Log(affinities[cluster, neighbour]) - expected[cluster]
        );
    }

    /// <summary>What these affinities gain over that graph.</summary>
    public double LogLikelihood(DoubleMatrix affinities) =>
        (Vectors.Dot(between.Values, Pull(affinities).Values) + total) / 2;
}
