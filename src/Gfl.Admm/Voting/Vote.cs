using Gfl.Kernels.Backends;

namespace Gfl.Admm.Voting;

/// <summary>
/// The clustering that agrees best with a whole panel. k-means on the nodes' labels, one-hot and weighted, finds the
/// groups that stay together. It prefers equal sizes, so nodes then move while the adjusted Rand index with the ballots
/// rises (Fritsch and Ickstadt, 2009).
/// </summary>
internal static class Vote
{
    /// <summary>Every ballot is a start, and one step shows which are worth finishing.</summary>
    private const int TrialSteps = 1;
    private const int Finalists = 8;
    private const int MostSteps = 20;

    public static Consensus Count(Backend backend, Judge judge, Panel panel)
    {
        using var arena = new Arena(backend);
        var box = new BallotBox(arena, panel);
        int[] voted = Winner(box, panel.Ballots.Length);

        int[] labels = EmptyClusters.Fill(voted, panel.K, judge.Nodes.Views[0].Priors);
        return new Consensus(labels, box.Shares(labels));
    }

    private static int[] Winner(BallotBox box, int ballots)
    {
        int[] all = [.. Enumerable.Range(0, ballots)];
        (double Tightness, double Agreement)[] trials = box.Improve(all, TrialSteps, agreementSteps: 0);
        int[] finalists = [.. all.OrderByDescending(trial => trials[trial].Tightness).Take(Finalists)];
        (double Tightness, double Agreement)[] finals = box.Improve(finalists, MostSteps, MostSteps);
        return box.LabelsOf(finalists[finals.Index().MaxBy(final => final.Item.Agreement).Index]);
    }
}
