namespace Gfl.Admm.Voting;

/// <summary>
/// Chooses k by the gain in predicting hidden attributes, less a cost for each cluster. Where some number of clusters
/// explains all that can be predicted, BIC finds it. In a continuum every further cut predicts a little more, and no
/// number is right, so a modest one is taken.
/// </summary>
internal sealed class ClusterCount
{
    /// <summary>The ratio of one k to the next on the first, coarse look.</summary>
    private const double Rung = 1.25;

    private readonly Forest forest;

    private readonly SortedSet<int> tried = [];

    public ClusterCount(Forest forest)
    {
        this.forest = forest;

        ByBic = BestByBic(1, forest.Pieces);
        IsContinuum = ByBic > 1 && forest.Misfit(ByBic) + LateGain() > Tuning.MostUnexplained;
    }

    /// <summary>BIC's choice among all the cuts.</summary>
    public int ByBic { get; }

    public bool IsContinuum { get; }

    /// <summary>
    /// With fewer than two pieces to a distinct cluster, k-means leaves some of them in one piece. They may then look
    /// like a continuum, but there the gain for each nat of the labels falls, and among distinct clusters it rises.
    /// </summary>
    public bool NeedsMorePieces => 2 * ByBic > forest.Pieces && (!IsContinuum || FinestTellsMostPerNat());

    /// <summary>BIC's cost of a cluster's mean and size, in nats for each node.</summary>
    public static double ParameterCost(NodeViews nodes) =>
        (nodes.Dimensions + 1) * Math.Log(nodes.Nodes) / (2 * nodes.Nodes);

    /// <summary>The scores of the numbers that are tried within a range. The highest is the choice.</summary>
    public ClusterScore[] Scores(int least, int most)
    {
        most = Math.Min(most, forest.Pieces);
        if (IsContinuum)
        {
            return ModestScores(least, Math.Clamp(Math.Min(ByBic, Tuning.MostModestK), least, most));
        }

        BestByBic(least, most);
        return [.. tried.GetViewBetween(least, most).Select(k => new ClusterScore(k, forest.NetGain(k)))];
    }

    public static List<int> Ladder(int least, int most)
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

    private static int[] Between(int least, int most) => [.. Enumerable.Range(least, most - least + 1)];

    /// <summary>A coarse look at the range, and then every k between the best one's neighbours.</summary>
    private int BestByBic(int least, int most)
    {
        List<int> ladder = Ladder(least, most);
        int rung = ladder.IndexOf(BestOf(ladder));
        return BestOf(Between(ladder[Math.Max(0, rung - 1)], ladder[Math.Min(ladder.Count - 1, rung + 1)]));
    }

    private int BestOf(IReadOnlyList<int> counts)
    {
        forest.Prepare(counts);
        tried.UnionWith(counts);
        return counts.MaxBy(forest.NetGain);
    }

    private ClusterScore[] ModestScores(int least, int most)
    {
        double bicCost = ParameterCost(forest.Nodes);
        int fewest = Math.Clamp(Tuning.LeastModestK, least, most);

        // Clusters beyond these split cell types, which the neighbours cannot predict, and not regions.
        int regions = Between(fewest, most).MaxBy(k => forest.SharedGain(k) - (k * Tuning.SharedCostShare * bicCost));
        double cost = Tuning.WorthwhileShare * forest.Gain(Math.Min(Tuning.MostModestK, forest.Pieces));
        return Array.ConvertAll(Between(fewest, regions), k => new ClusterScore(k, forest.Gain(k) - ((k - 1) * cost)));
    }

    /// <summary>What the last third of the pieces adds, which is nothing past distinct clusters.</summary>
    private double LateGain()
    {
        int coarser = Math.Max(1, 2 * forest.Pieces / 3);
        return Math.Max(0, UnbiasedGain(forest.Pieces) - UnbiasedGain(coarser));
    }

    private bool FinestTellsMostPerNat()
    {
        int[] coarser = [forest.Pieces / 6, forest.Pieces / 3, 2 * forest.Pieces / 3];
        return GainPerNat(forest.Pieces) > coarser.Max(GainPerNat);
    }

    private double GainPerNat(int k) => UnbiasedGain(k) / Math.Log(k);

    /// <summary>The means were fitted to the very nodes that they are scored on, which AICc corrects for.</summary>
    private double UnbiasedGain(int k)
    {
        double parametersPerNode = (double)k * forest.Nodes.Dimensions / forest.Nodes.Nodes;
        return forest.Gain(k) - (parametersPerNode * (1 + parametersPerNode));
    }
}
