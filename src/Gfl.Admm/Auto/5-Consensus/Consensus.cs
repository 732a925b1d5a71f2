namespace Gfl.Admm.Auto;

/// <summary>
/// The clustering that agrees best with a whole ensemble. k-means on the nodes' labels, one-hot and weighted, finds the
/// groups that stay together. It prefers equal sizes, so nodes then move while the adjusted Rand index with the
/// ensemble rises (Fritsch and Ickstadt, 2009).
/// </summary>
/// <param name="Labels">Of each node, with no cluster empty.</param>
/// <param name="Shares">[node][cluster]: the share of the ensemble's weight that puts the node there.</param>
internal sealed record Consensus(int[] Labels, FloatMatrix Shares)
{
    /// <summary>Every base clustering is a start, and one step shows which are worth finishing.</summary>
    private const int TrialSteps = 1;
    private const int Finalists = 8;
    private const int MaxSteps = 20;

    public static Consensus Unanimous(int[] labels, int k) => new(labels, FloatMatrix.OneHot(labels, k));

    public static Consensus Of(Backend backend, HeldOutScore heldOut, Ensemble ensemble)
    {
        using var arena = new Arena(backend.Host);
        var search = new ConsensusSearch(arena, ensemble);
        int[] best = BestCandidate(search, ensemble.Clusterings.Length);

        int[] labels = KMeans.FillEmpty(best, ensemble.K, heldOut.Nodes.Path[0].Priors);
        return new Consensus(labels, search.Shares(labels));
    }

    private static int[] BestCandidate(ConsensusSearch search, int clusterings)
    {
        int[] all = [.. Enumerable.Range(0, clusterings)];
        (double Tightness, double Agreement)[] trials = search.Improve(all, TrialSteps, agreementSteps: 0);
        int[] finalists = [.. all.OrderByDescending(trial => trials[trial].Tightness).Take(Finalists)];
        (double Tightness, double Agreement)[] finals = search.Improve(finalists, MaxSteps, MaxSteps);
        return search.LabelsOf(finalists[finals.Index().MaxBy(final => final.Item.Agreement).Index]);
    }
}
