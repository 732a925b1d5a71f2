namespace Gfl.Admm.Auto;

/// <summary>
/// A Ward dendrogram for each lambda of the path, and how well their best cut predicts at each k. Micro-clusters of the
/// priors are merged by their nodes' own attributes, so a cut through smoothed noise is undone first, and a small,
/// distinct cluster stays.
/// </summary>
internal sealed class Dendrograms
{
    /// <summary>
    /// Three times the largest k that is usually wanted, so that a small cluster gets a micro-cluster of its own.
    /// </summary>
    public const int UsualMicroClusters = 64;

    /// <summary>The mean of a smaller micro-cluster is mostly noise.</summary>
    private const int MinMeanMicroClusterSize = 4;

    // Scoring costs in proportion to k, and the strong penalties have blurred what so many clusters would show.
    private const int MaxCoarseK = 12;
    private const int FineLambdas = 2;

    /// <summary>The micro-clusters need only be finer than the clusters, not converged.</summary>
    private const int KMeansSteps = 8;

    private readonly HeldOutScore heldOut;
    private readonly Dictionary<int, Cut> bestCuts = [];

    /// <param name="microClusters">How many are wanted, if there are nodes enough.</param>
    /// <param name="minMicroClusters">How many are needed.</param>
    public Dendrograms(Backend backend, HeldOutScore heldOut, int microClusters, int minMicroClusters, int seed)
    {
        this.heldOut = heldOut;
        MicroClusters = Math.Max(minMicroClusters, Math.Min(microClusters, Nodes.Nodes / MinMeanMicroClusterSize));
        ClusteringBatch batch = Nodes.NewBatch(MicroClusters);
        for (int step = 0; step < Nodes.Path.Length; step++)
        {
            batch.Add(Nodes.Space(step, Nodes.Dimensions), seed, start: step);
        }

        int[][] atEachLambda = batch.Run(backend, KMeansSteps, mixtureSteps: 0);
        AtEachLambda = backend.Host.ParallelFor(atEachLambda, labels =>
            Dendrogram.Whitened(backend, labels, Nodes.Own)
        );
    }

    public NodeEmbeddings Nodes => heldOut.Nodes;

    public int MicroClusters { get; }

    /// <summary>In the order of the path.</summary>
    public Dendrogram[] AtEachLambda { get; }

    /// <summary>The <see cref="HeldOutScore.Gains"/> of the best cut.</summary>
    public double Gain(int k) => k == 1 ? 0 : BestCut(k).Gain;

    /// <summary>That gain, less BIC's cost.</summary>
    public double NetGain(int k) => Gain(k) - ClusterCount.CostOfClusters(Nodes, k);

    /// <summary>The highest <see cref="BaseClustering.SharedGain"/> of any cut.</summary>
    public double SharedGain(int k) =>
        heldOut.Score(Array.ConvertAll(AtEachLambda, tree => tree.Cut(k)), k).Max(clustering => clustering.SharedGain);

    /// <inheritdoc cref="HeldOutScore.Autocorrelation"/>
    public double Autocorrelation(int k) => heldOut.Autocorrelation(BestCut(k).Labels, k);

    /// <summary>Scores the cuts at all these k side by side, ahead of the questions about each.</summary>
    public void Prepare(IEnumerable<int> counts)
    {
        Grouping[] cuts = [.. counts.Distinct().Where(k => k > 1 && !bestCuts.ContainsKey(k)).SelectMany(CutsAt)];
        if (cuts.Length == 0)
        {
            return;
        }

        foreach ((Grouping cut, double gain) in cuts.Zip(heldOut.Gains(cuts)))
        {
            if (!bestCuts.TryGetValue(cut.K, out Cut? best) || gain > best.Gain)
            {
                bestCuts[cut.K] = new Cut(cut.Labels, gain);
            }
        }
    }

    private IEnumerable<Grouping> CutsAt(int k) =>
        AtEachLambda
            .Take(k > MaxCoarseK ? FineLambdas : AtEachLambda.Length)
            .Select(tree => new Grouping(tree.Cut(k), k));

    private Cut BestCut(int k)
    {
        Prepare([k]);
        return bestCuts[k];
    }

    private sealed record Cut(int[] Labels, double Gain);
}
