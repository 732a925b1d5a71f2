namespace Gfl.Admm.Auto;

/// <summary>
/// The clustering that agrees best with a whole ensemble. k-means on the nodes' labels, one-hot and weighted, finds the
/// groups that stay together. It prefers equal sizes, so nodes then move while the adjusted Rand index with the
/// ensemble rises (Fritsch and Ickstadt, 2009).
/// </summary>
internal static class Vote
{
    /// <summary>Every base clustering is a start, and one step shows which are worth finishing.</summary>
    private const int TrialSteps = 1;
    private const int Finalists = 8;
    private const int MaxSteps = 20;

    public static Consensus Count(Backend backend, HeldOutScore heldOut, Ensemble ensemble)
    {
        using var arena = new Arena(backend);
        var box = new ConsensusSearch(arena, ensemble);
        int[] consensus = Winner(box, ensemble.Clusterings.Length);

        int[] labels = EmptyClusters.Fill(consensus, ensemble.K, heldOut.Nodes.Path[0].Priors);
        return new Consensus(labels, box.Shares(labels));
    }

    private static int[] Winner(ConsensusSearch box, int clusterings)
    {
        int[] all = [.. Enumerable.Range(0, clusterings)];
        (double Tightness, double Agreement)[] trials = box.Improve(all, TrialSteps, agreementSteps: 0);
        int[] finalists = [.. all.OrderByDescending(trial => trials[trial].Tightness).Take(Finalists)];
        (double Tightness, double Agreement)[] finals = box.Improve(finalists, MaxSteps, MaxSteps);
        return box.LabelsOf(finalists[finals.Index().MaxBy(final => final.Item.Agreement).Index]);
    }
}
