using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The number of clusters, and what led to it.</summary>
/// <param name="Forest">The trees that it was chosen on.</param>
/// <param name="Range">What it was chosen from, after any widening.</param>
/// <param name="Scores">Of each k tried.</param>
/// <param name="Notices">About the choice.</param>
internal sealed record ChosenCount(Forest Forest, (int Least, int Most) Range, ClusterScore[] Scores, Notice[] Notices)
{
    /// <summary>The default range is widened by doubling the pieces up to this, past which a vote takes long.</summary>
    private const int MostPiecesUnasked = 256;

    public int K => Scores.MaxBy(tried => tried.Score).K;

    /// <summary>What the clusters gain on hidden attributes, less BIC's cost, in nats for each node.</summary>
    public double NetGain => Forest.NetGain(K);

    public static ChosenCount Of(Backend backend, Judge judge, AutoSettings settings)
    {
        (int least, int most) = settings.Clusters;
        int pieces = Math.Max(Forest.UsualPieces, 3 * most / 2);
        var forest = new Forest(backend, judge, pieces, leastPieces: least, settings.Seed);
        if (least == most)
        {
            return new ChosenCount(forest, settings.Clusters, [new ClusterScore(least, forest.NetGain(least))], []);
        }

        var count = new ClusterCount(forest);
        while (!settings.ClustersAreGiven && CanGrow(forest, pieces) && count.NeedsMorePieces)
        {
            pieces *= 2;
            forest = new Forest(backend, judge, pieces, leastPieces: least, settings.Seed);
            count = new ClusterCount(forest);
        }

        if (!settings.ClustersAreGiven && !count.IsContinuum)
        {
            most = Math.Max(most, count.ByBic);
        }

        var chosen = new ChosenCount(forest, (least, most), count.Scores(least, most), Notices: []);
        return chosen with { Notices = [.. chosen.Remarks(count)] };
    }

    private static bool CanGrow(Forest forest, int piecesWanted) =>
        forest.Pieces == piecesWanted && 2 * piecesWanted <= MostPiecesUnasked;

    private IEnumerable<Notice> Remarks(ClusterCount count)
    {
        if (count.IsContinuum)
        {
            yield return Notice.Note(
                "k-continuum",
                $"No number of clusters stands out, since finer ones keep predicting better. Take {K} as a guide."
            );
        }
        else if (count.ByBic > 1 && count.ByBic != Math.Clamp(count.ByBic, Range.Least, Range.Most))
        {
            yield return Notice.Warning(
                "k-outside-range",
                $"{count.ByBic} clusters fit better than any number from {Range.Least} to {Range.Most}. "
                    + "Widen the range of k."
            );
        }
        else if (K == Forest.Pieces && K > Range.Least)
        {
            yield return Notice.Warning(
                "k-search-ended",
                $"The search for k ended at {K}, and more clusters may fit better. To try more, give k."
            );
        }
    }
}
