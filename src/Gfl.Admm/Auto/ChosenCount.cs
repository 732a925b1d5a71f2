using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The number of clusters, and what led to it.</summary>
/// <param name="K">The number.</param>
/// <param name="Range">What it was chosen from, after any widening.</param>
/// <param name="Forest">The trees that it was chosen on.</param>
/// <param name="Cost">Of each cluster after the first, in nats for each node.</param>
/// <param name="Scores">Of each k tried, or empty if there was no choice.</param>
/// <param name="Notices">About the choice.</param>
internal sealed record ChosenCount(
    int K,
    (int Least, int Most) Range,
    Forest Forest,
    double Cost,
    ClusterScore[] Scores,
    Notice[] Notices
)
{
    /// <summary>The default range is widened by doubling the pieces up to this, past which a vote takes long.</summary>
    private const int MostPiecesUnasked = 256;

    /// <summary>See <see cref="ClusterCount.NextIsClose"/>.</summary>
    private bool NextIsClose { get; init; }

    /// <summary>With fewer than two pieces to a cluster, k-means leaves some clusters in one piece.</summary>
    private bool NeedsMorePieces => 2 * K > Forest.Pieces || ClusterCount.NeedsMorePieces(Forest);

    public static ChosenCount Of(Backend backend, Judge judge, AutoSettings settings)
    {
        (int least, int most) = settings.Clusters;
        int pieces = Math.Max(Forest.UsualPieces, 3 * most / 2);
        var forest = new Forest(backend, judge, pieces, leastPieces: least, settings.Seed);
        if (least == most)
        {
            return new ChosenCount(
                least,
                settings.Clusters,
                forest,
                ClusterCount.ParameterCost(judge.Nodes),
                Scores: [],
                Notices: []
            );
        }

        ChosenCount chosen = Choose(forest, settings);
        while (!settings.ClustersAreGiven && CanGrow(forest, pieces) && chosen.NeedsMorePieces)
        {
            pieces *= 2;
            forest = new Forest(backend, judge, pieces, leastPieces: least, settings.Seed);
            chosen = Choose(forest, settings);
        }

        return chosen;
    }

    /// <summary>
    /// The ragged borders of a cut can hide a faint cluster, so a near miss is judged again with borders refined.
    /// </summary>
    /// <param name="refinedGain">The judge's gain for a cut into k clusters, once it is refined.</param>
    public ChosenCount Recount(Func<int[], int, double> refinedGain)
    {
        if (!NextIsClose)
        {
            return this;
        }

        double gain = refinedGain(Forest.LabelsAt(K), K);
        double nextGain = refinedGain(Forest.LabelsAt(K + 1), K + 1);
        if (nextGain - gain <= Cost)
        {
            return this;
        }

        // The scores must still peak at the k that is chosen.
        double score = Array.Find(Scores, score => score.K == K).Score;
        var next = new ClusterScore(K + 1, score + nextGain - gain - Cost);
        return this with { K = K + 1, Scores = Array.ConvertAll(Scores, other => other.K == next.K ? next : other) };
    }

    private static bool CanGrow(Forest forest, int piecesWanted) =>
        forest.Pieces == piecesWanted && 2 * piecesWanted <= MostPiecesUnasked;

    private static ChosenCount Choose(Forest forest, AutoSettings settings)
    {
        (int least, int most) = settings.Clusters;
        var count = new ClusterCount(forest);
        int unbounded = count.Best(1, forest.Pieces);
        if (!settings.ClustersAreGiven)
        {
            most = Math.Max(most, unbounded);
        }

        int k = count.Best(least, Math.Min(most, forest.Pieces));
        List<Notice> notices = [];
        if (unbounded > most || (unbounded < least && unbounded > 1))
        {
            notices.Add(
                Notice.Warning(
                    "k-outside-range",
                    $"{unbounded} clusters fit better than any number from {least} to {most}. Widen the range of k."
                )
            );
        }
        else if (k == forest.Pieces && k > least)
        {
            notices.Add(
                Notice.Warning(
                    "k-search-ended",
                    $"The search for k ended at {k}, and more clusters may fit better. To try more, give k."
                )
            );
        }
        else if (count.IsContinuum && k > 1)
        {
            notices.Add(
                Notice.Note(
                    "k-continuum",
                    $"No number of clusters stands out, since finer ones keep predicting better. Take {k} as a guide."
                )
            );
        }

        bool nextIsClose = k > 1 && k < most && count.NextIsClose(k);
        return new ChosenCount(k, (least, most), forest, count.Cost, count.Scores(least, most), [.. notices])
        {
            NextIsClose = nextIsClose,
        };
    }
}
