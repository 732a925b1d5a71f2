namespace Gfl.Admm.Auto;

/// <summary>
/// Chooses k by the gain in predicting hidden attributes, less a cost for each cluster. Where some number of clusters
/// explains all that can be predicted, BIC finds it. In a continuum every further cut predicts a little more, and no
/// number is right, so a modest one is taken.
/// </summary>
internal sealed class ClusterCount
{
    /// <summary>The ratio of one k to the next on the first, coarse look.</summary>
    private const double Rung = 1.25;

    private readonly Dendrograms dendrograms;

    private readonly SortedSet<int> tried = [];

    public ClusterCount(Dendrograms dendrograms)
    {
        this.dendrograms = dendrograms;

        ByBic = BestByBic(1, dendrograms.MicroClusters);
        IsContinuum = ByBic > 1 && dendrograms.Autocorrelation(ByBic) + LateGain() > Tuning.MaxUnexplained;
    }

    /// <summary>BIC's choice among all the cuts.</summary>
    public int ByBic { get; }

    public bool IsContinuum { get; }

    /// <summary>
    /// With fewer than two micro-clusters to a distinct cluster, k-means leaves some of them in one micro-cluster. They
    /// may then look like a continuum, but there the gain for each nat of the labels falls, and among distinct clusters
    /// it rises.
    /// </summary>
    public bool NeedsMoreMicroClusters =>
        2 * ByBic > dendrograms.MicroClusters && (!IsContinuum || FinestTellsMostPerNat());

    /// <summary>BIC's cost of a cluster's mean and size, in nats for each node.</summary>
    private static double ParameterCost(NodeEmbeddings nodes) =>
        (nodes.Dimensions + 1) * Math.Log(nodes.Nodes) / (2 * nodes.Nodes);

    /// <summary>BIC's cost of k clusters beyond that of one, in nats for each node.</summary>
    public static double CostOfClusters(NodeEmbeddings nodes, int k) => (k - 1) * ParameterCost(nodes);

    /// <summary>The scores of the numbers that are tried within a range. The highest is the choice.</summary>
    public ClusterScore[] Scores(int min, int max)
    {
        max = Math.Min(max, dendrograms.MicroClusters);
        if (IsContinuum)
        {
            return ModestScores(min, Math.Clamp(Math.Min(ByBic, Tuning.MaxModestK), min, max));
        }

        BestByBic(min, max);
        return [.. tried.GetViewBetween(min, max).Select(k => new ClusterScore(k, dendrograms.NetGain(k)))];
    }

    public static List<int> Ladder(int min, int max)
    {
        List<int> ladder = [min];
        for (int k = 1; k < max; k = Math.Max(k + 1, (int)(k * Rung)))
        {
            if (k > min)
            {
                ladder.Add(k);
            }
        }

        return [.. ladder.Append(max).Distinct()];
    }

    private static int[] Between(int min, int max) => [.. Enumerable.Range(min, max - min + 1)];

    /// <summary>A coarse look at the range, and then every k between the best one's neighbours.</summary>
    private int BestByBic(int min, int max)
    {
        List<int> ladder = Ladder(min, max);
        int rung = ladder.IndexOf(BestOf(ladder));
        return BestOf(Between(ladder[Math.Max(0, rung - 1)], ladder[Math.Min(ladder.Count - 1, rung + 1)]));
    }

    private int BestOf(IReadOnlyList<int> counts)
    {
        dendrograms.Prepare(counts);
        tried.UnionWith(counts);
        return counts.MaxBy(dendrograms.NetGain);
    }

    private ClusterScore[] ModestScores(int min, int max)
    {
        double bicCost = ParameterCost(dendrograms.Nodes);
        int fewest = Math.Clamp(Tuning.MinModestK, min, max);

        // Clusters beyond these split cell types, which the neighbours cannot predict, and not regions.
        int regions = Between(fewest, max)
            .MaxBy(k => dendrograms.SharedGain(k) - (k * Tuning.SharedCostShare * bicCost));
        double cost = Tuning.WorthwhileShare * dendrograms.Gain(Math.Min(Tuning.MaxModestK, dendrograms.MicroClusters));
        return Array.ConvertAll(Between(fewest, regions), k => new ClusterScore(
            k,
            dendrograms.Gain(k) - ((k - 1) * cost)
        ));
    }

    /// <summary>What the last third of the micro-clusters adds, which is nothing past distinct clusters.</summary>
    private double LateGain()
    {
        int coarser = Math.Max(1, 2 * dendrograms.MicroClusters / 3);
        return Math.Max(0, UnbiasedGain(dendrograms.MicroClusters) - UnbiasedGain(coarser));
    }

    private bool FinestTellsMostPerNat()
    {
        int[] coarser =
        [
            dendrograms.MicroClusters / 6,
            dendrograms.MicroClusters / 3,
            2 * dendrograms.MicroClusters / 3,
        ];
        return GainPerNat(dendrograms.MicroClusters) > coarser.Max(GainPerNat);
    }

    private double GainPerNat(int k) => UnbiasedGain(k) / Math.Log(k);

    /// <summary>The means were fitted to the very nodes that they are scored on, which AICc corrects for.</summary>
    private double UnbiasedGain(int k)
    {
        double parametersPerNode = (double)k * dendrograms.Nodes.Dimensions / dendrograms.Nodes.Nodes;
        return dendrograms.Gain(k) - (parametersPerNode * (1 + parametersPerNode));
    }
}
