using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Voting;

/// <summary>
/// The clustering that agrees best with a whole panel: k-means on the nodes' labels, one-hot and weighted. A centre
/// holds, for each ballot and label, the share of its cluster's nodes that have that label.
/// </summary>
internal sealed class Vote
{
    /// <summary>Every ballot is a start, and a few steps show which are worth finishing.</summary>
    private const int TrialSteps = 2;
    private const int Finalists = 4;
    private const int MostSteps = 20;

    private readonly Backend backend;
    private readonly Panel panel;
    private readonly int k;

    /// <summary>[node][ballot and label], with a 1 for each ballot.</summary>
    private readonly SparseView byNode;
    private readonly SparseView byLabel;

    private Vote(Arena arena, Panel panel)
    {
        backend = arena.Backend;
        this.panel = panel;
        k = panel.K;
        SparseMatrix votes = OneHot(panel);
        byNode = votes.Upload(arena);
        byLabel = votes.Transposed(panel.Ballots.Length * k).Upload(arena);
    }

    public static Consensus Count(Backend backend, NodeViews nodes, Panel panel)
    {
        using var arena = new Arena(backend);
        var vote = new Vote(arena, panel);
        IEnumerable<Outcome> trials = panel.Ballots.Select(ballot => vote.Improve(ballot.Labels, TrialSteps));
        IEnumerable<Outcome> finalists = trials.OrderByDescending(trial => trial.Agreement).Take(Finalists);
        Outcome best = finalists
            .Select(trial => vote.Improve(trial.Labels, MostSteps))
            .MaxBy(final => final.Agreement)!;

        // A vote counts nodes, so a light minority that halves a large cluster can outweigh a small, real one.
        double shortfall = panel.Best.SharedGain - new Judge(arena, nodes, panel.K).Score(best.Labels).SharedGain;
        int[] winner = shortfall > panel.Temperature ? panel.Best.Labels : best.Labels;
        int[] labels = EmptyClusters.Fill(winner, panel.K, nodes.Views[0].Priors);
        return new Consensus(labels, vote.Shares(labels));
    }

    [MethodImpl(AggressiveOptimization)]
    private static SparseMatrix OneHot(Panel panel)
    {
        int nodes = panel.Ballots[0].Labels.Length;
        var votes = new SparseMatrix(capacity: nodes * panel.Ballots.Length);
        for (int node = 0; node < nodes; node++)
        {
            for (int ballot = 0; ballot < panel.Ballots.Length; ballot++)
            {
                votes.Add((ballot * panel.K) + panel.Ballots[ballot].Labels[node], 1);
            }

            votes.EndRow();
        }

        return votes;
    }

    private Outcome Improve(int[] labels, int mostSteps)
    {
        Outcome outcome = Reassign(labels);
        for (int step = 1; step < mostSteps && !outcome.Labels.SequenceEqual(labels); step++)
        {
            labels = outcome.Labels;
            outcome = Reassign(labels);
        }

        return outcome;
    }

    /// <summary>One step of k-means, by |x - c|^2 = |x|^2 - 2 (x c - |c|^2 / 2).</summary>
    [MethodImpl(AggressiveOptimization)]
    private Outcome Reassign(int[] labels)
    {
        FloatMatrix centres = Overlaps(labels);
        int[] sizes = Labels.Sizes(labels, k);
        float[] offsets = new float[k];
        for (int row = 0; row < centres.Rows; row++)
        {
            float weight = (float)panel.Weights[row / k];
            for (int cluster = 0; cluster < k; cluster++)
            {
                float share = centres[row][cluster] / Math.Max(1, sizes[cluster]);
                centres[row][cluster] = weight * share;
                offsets[cluster] -= weight * share * share / 2;
            }
        }

        FloatMatrix closeness = backend.Times(byNode, centres);
        closeness.AddToRows(offsets);
        int[] nearest = closeness.ArgMax();
        return new Outcome(nearest, closeness.MeanAt(nearest));
    }

    /// <summary>A ballot's vote for a node is spread over the clusters as the nodes of that label are.</summary>
    private FloatMatrix Shares(int[] labels)
    {
        FloatMatrix overlaps = Overlaps(labels);
        for (int row = 0; row < overlaps.Rows; row++)
        {
            float labelSize = Math.Max(1, overlaps[row].ToArray().Sum());
            foreach (ref float overlap in overlaps[row])
            {
                overlap *= (float)panel.Weights[row / k] / labelSize;
            }
        }

        return backend.Times(byNode, overlaps);
    }

    /// <summary>[ballot and label][cluster]: the nodes in both.</summary>
    private FloatMatrix Overlaps(int[] labels) => backend.Times(byLabel, FloatMatrix.OneHot(labels, k));

    private sealed record Outcome(int[] Labels, double Agreement);
}
