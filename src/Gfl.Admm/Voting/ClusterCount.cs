namespace Gfl.Admm.Voting;

/// <summary>
/// Chooses k by the gain in predicting hidden attributes, less a cost for each cluster. Where some number of clusters
/// explains all that can be predicted, the cost is BIC's. Where the data are a continuum, every further cut predicts
/// a little more, so a cluster must also be worth a share of the whole.
/// </summary>
internal sealed class ClusterCount
{
    /// <summary>
    /// In a continuum, a cluster must gain this share of what <see cref="ReferenceK"/> clusters gain: a little more
    /// than their mean. That is about the level at which people label tissue and topics.
    /// </summary>
    private const double WorthwhileShare = 0.06;
    private const int ReferenceK = 20;

    /// <summary>The nats for each node, left unexplained, at which the data count as half a continuum.</summary>
    private const double HalfContinuum = 0.05;

    /// <summary>Clusters whose labels tell less than this for each of their nats are not distinct.</summary>
    private const double LeastGainPerNat = 0.1;

    /// <summary>The ratio of one k to the next on the first, coarse look.</summary>
    private const double Rung = 1.25;

    private readonly Forest forest;
    private readonly NodeViews nodes;
    private readonly SortedSet<int> tried = [];

    public ClusterCount(Forest forest)
    {
        this.forest = forest;
        nodes = forest.Nodes;
        Cost = ParameterCost(nodes);

        int reference = Math.Min(ReferenceK, forest.Pieces);
        List<int> ladder = Ladder(1, forest.Pieces);
        Prepare([.. ladder, reference, TwoThirds(forest.Pieces)]);
        int finest = ladder.MaxBy(Score);
        double unexplained = forest.Misfit(finest) + LateGain();
        Continuum = unexplained * unexplained / ((unexplained * unexplained) + (HalfContinuum * HalfContinuum));

        double referenceGain = forest.Gain(reference) - Optimism(nodes, reference);
        Cost += Continuum * WorthwhileShare * Math.Max(0, referenceGain);
    }

    /// <summary>From 0, where the clusters are distinct, to 1, where no number of them is the right one.</summary>
    public double Continuum { get; }

    public bool IsContinuum => Continuum > 0.5;

    /// <summary>Of each cluster after the first, in nats for each node.</summary>
    public double Cost { get; }

    /// <summary>BIC's cost of a cluster's mean and size, in nats for each node.</summary>
    public static double ParameterCost(NodeViews nodes) =>
        (nodes.Dimensions + 1) * Math.Log(nodes.Nodes) / (2 * nodes.Nodes);

    /// <summary>
    /// Whether the finest cut tells more, for each nat of its labels, than coarser ones. In a continuum that ratio
    /// falls, but among many distinct clusters it rises until they are all found.
    /// </summary>
    public static bool NeedsMorePieces(Forest forest)
    {
        int[] coarser = [ReferenceK / 2, ReferenceK, TwoThirds(forest.Pieces)];
        double best = coarser.Max(GainPerNat);
        return best > LeastGainPerNat && GainPerNat(forest.Pieces) > best;

        double GainPerNat(int k) => (forest.Gain(k) - Optimism(forest.Nodes, k)) / Math.Log(k);
    }

    /// <summary>A coarse look at the range, and then every k between the best one's neighbours.</summary>
    public int Best(int least, int most)
    {
        List<int> ladder = Ladder(least, most);
        Prepare(ladder);
        int rung = ladder.IndexOf(ladder.MaxBy(Score));
        int below = ladder[Math.Max(0, rung - 1)];
        int above = ladder[Math.Min(ladder.Count - 1, rung + 1)];
        int[] between = [.. Enumerable.Range(below, above - below + 1)];
        Prepare(between);
        return between.MaxBy(Score);
    }

    /// <summary>
    /// Whether one more distinct cluster gains half of its cost, so that noise in the cuts may decide.
    /// </summary>
    public bool NextIsClose(int k) => !IsContinuum && k < forest.Pieces && Score(k) - Score(k + 1) < Cost / 2;

    /// <summary>Of every k that was tried within a range.</summary>
    public ClusterScore[] Scores(int least, int most) =>
        [.. tried.GetViewBetween(least, most).ToArray().Select(k => new ClusterScore(k, Score(k)))];

    private static int TwoThirds(int pieces) => Math.Max(1, 2 * pieces / 3);

    /// <summary>
    /// What k means gain by having been fitted to the very nodes that they are scored on: AIC's correction, with its
    /// second term for small samples.
    /// </summary>
    private static double Optimism(NodeViews nodes, int k)
    {
        double parametersPerNode = (double)k * nodes.Dimensions / nodes.Nodes;
        return parametersPerNode * (1 + parametersPerNode);
    }

    private static List<int> Ladder(int least, int most)
    {
        List<int> ladder = [least];
        for (int k = 1; k < most; k = Math.Max(k + 1, (int)(k * Rung)))
        {
            if (k > least)
            {
                ladder.Add(k);
            }
        }

        return [.. ladder.Append(most).Distinct()];
    }

    /// <summary>
    /// What the last third of the pieces adds. Past the true number of distinct clusters it is nothing.
    /// </summary>
    private double LateGain()
    {
        int coarser = TwoThirds(forest.Pieces);
        double gain = forest.Gain(forest.Pieces) - forest.Gain(coarser);
        double optimism = Optimism(nodes, forest.Pieces) - Optimism(nodes, coarser);
        return Math.Max(0, gain - optimism);
    }

    /// <summary>A single cluster gains nothing, and needs no judge.</summary>
    private void Prepare(IEnumerable<int> counts) => forest.Prepare(counts.Where(k => k > 1));

    private double Score(int k)
    {
        tried.Add(k);
        return forest.Gain(k) - ((k - 1) * Cost);
    }
}
