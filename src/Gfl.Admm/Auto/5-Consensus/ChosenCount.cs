namespace Gfl.Admm.Auto;

/// <summary>The number of clusters, and what led to it.</summary>
/// <param name="Range">What it was chosen from, after any widening.</param>
internal sealed record ChosenCount(
    Dendrograms Dendrograms,
    (int Least, int Most) Range,
    ClusterScore[] Scores,
    Notice[] Notices
)
{
    /// <summary>
    /// The default range is widened by doubling the micro-clusters up to this, past which the ensemble takes long.
    /// </summary>
    private const int MaxMicroClustersUnasked = 256;

    public int K => Scores.MaxBy(tried => tried.Score).K;

    /// <summary>What the clusters gain on hidden attributes, less BIC's cost, in nats for each node.</summary>
    public double NetGain => Dendrograms.NetGain(K);

    public static ChosenCount Of(Backend backend, HeldOutScore heldOut, AutoSettings settings)
    {
        (int min, int max) = settings.Clusters;
        int microClusters = Math.Max(Dendrograms.UsualMicroClusters, 3 * max / 2);
        var dendrograms = new Dendrograms(backend, heldOut, microClusters, minMicroClusters: min, settings.Seed);
        if (min == max)
        {
            return new ChosenCount(
                dendrograms,
                settings.Clusters,
                [new ClusterScore(min, dendrograms.NetGain(min))],
                []
            );
        }

        var count = new ClusterCount(dendrograms);
        while (!settings.ClustersAreGiven && CanGrow(dendrograms, microClusters) && count.NeedsMoreMicroClusters)
        {
            microClusters *= 2;
            dendrograms = new Dendrograms(backend, heldOut, microClusters, minMicroClusters: min, settings.Seed);
            count = new ClusterCount(dendrograms);
        }

        if (!settings.ClustersAreGiven && !count.IsContinuum)
        {
            max = Math.Max(max, count.ByBic);
        }

        var chosen = new ChosenCount(dendrograms, (min, max), count.Scores(min, max), Notices: []);
        return chosen with { Notices = [.. chosen.Remarks(count)] };
    }

    private static bool CanGrow(Dendrograms dendrograms, int wanted) =>
        dendrograms.MicroClusters == wanted && 2 * wanted <= MaxMicroClustersUnasked;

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
        else if (K == Dendrograms.MicroClusters && K > Range.Least)
        {
            yield return Notice.Warning(
                "k-search-ended",
                $"The search for k ended at {K}, and more clusters may fit better. To try more, give k."
            );
        }
    }
}
