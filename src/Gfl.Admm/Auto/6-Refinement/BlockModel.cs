namespace Gfl.Admm.Auto;

/// <summary>
/// How clusters link to one another, against a graph with the same degrees and no clusters: a degree-corrected
/// stochastic block model.
/// </summary>
/// <param name="between">[cluster][cluster]: the ends of edges in the first whose other end is in the second.</param>
internal sealed class BlockModel(DoubleMatrix between)
{
    private readonly double[] ends = [.. between.Values.Chunk(between.Columns).Select(row => row.Sum())];
    private readonly double total = between.Values.Sum() + 1e-300;

    public double Edges => total / 2;

    /// <summary>Whether fewer edges lie within clusters than their degrees alone would put there.</summary>
    public bool JoinsUnlikeNodes
    {
        get
        {
            double within = Enumerable.Range(0, ends.Length).Sum(cluster => between[cluster, cluster]);
            double byChance = Vectors.Dot(ends, ends) / total;
            return within < byChance;
        }
    }

    /// <summary>
    /// [cluster][cluster]: the edges between the two, as a multiple of what their degrees alone would give. One edge
    /// is added to both counts, so that no pair is ruled out.
    /// </summary>
    public DoubleMatrix Affinities() =>
        DoubleMatrix.Of(ends.Length, ends.Length, (a, b) => (between[a, b] + 1) / ((ends[a] * ends[b] / total) + 1));

    /// <summary>
    /// [a neighbour's cluster][the node's]: the log-odds from that edge, less its share of the cost of the edges that
    /// are absent.
    /// </summary>
    public DoubleMatrix Pull(DoubleMatrix affinities)
    {
        double[] expected = [.. ends.Select((_, cluster) => Vectors.Dot(ends, affinities.Row(cluster)) / total)];
        return DoubleMatrix.Of(ends.Length, ends.Length, LogOdds);

        double LogOdds(int neighbour, int cluster) => Math.Log(affinities[cluster, neighbour]) - expected[cluster];
    }

    /// <summary>What these affinities gain over a graph without clusters.</summary>
    public double LogLikelihood(DoubleMatrix affinities) =>
        (Vectors.Dot(between.Values, Pull(affinities).Values) + total) / 2;
}
