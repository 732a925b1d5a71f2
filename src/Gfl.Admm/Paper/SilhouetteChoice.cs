using MathNet.Numerics;

namespace Gfl.Admm.Paper;

/// <summary>Section 5.2 of the paper: k-means on the priors, with the k whose silhouette is highest.</summary>
internal static class SilhouetteChoice
{
    private const int Starts = 10;

    /// <summary>Priors have unit variance, so centres closer than this describe the same distribution.</summary>
    private const double FusedDistance = 1e-3;

    public static ChosenClusters Cluster(Backend backend, FloatMatrix priors, (int Least, int Most) range, int seed)
    {
        using var arena = new Arena(backend);
        var kMeans = new KMeans(arena, priors);
        int maxThatFit = Math.Min(range.Most, priors.Rows - 1);
        int last = Math.Max(range.Least, maxThatFit);
        List<ClusterScore> scores = [];
        int[] best = [];
        for (int k = range.Least; k <= last; k++)
        {
            int[] labels = MergeFused(kMeans.Best(k, Starts, seed));
            double score = Silhouette.Score(backend, priors, labels, seed);
            if (scores.TrueForAll(earlier => score > earlier.Score))
            {
                best = labels;
            }

            scores.Add(new ClusterScore(k, score));
        }

        return new ChosenClusters(Labels.BySize(best), [.. scores]);
    }

    /// <summary>The labels, with one for all the clusters whose centres coincide.</summary>
    private static int[] MergeFused(Partition partition)
    {
        int[] merged = new int[partition.Centres.Rows];
        for (int cluster = 0; cluster < merged.Length; cluster++)
        {
            int twin = FirstTwin(partition.Centres, cluster);
            merged[cluster] = twin == cluster ? cluster : merged[twin];
        }

        return Array.ConvertAll(partition.Labels, label => merged[label]);
    }

    /// <summary>The first centre that coincides with this one, which may be itself.</summary>
    private static int FirstTwin(FloatMatrix centres, int cluster)
    {
        float[] centre = centres[cluster].ToArray();
        int twin = 0;
        while (Distance.Euclidean(centres[twin].ToArray(), centre) > FusedDistance)
        {
            twin++;
        }

        return twin;
    }
}

/// <summary>The labels under the best number of clusters, and the score of each number tried.</summary>
internal sealed record ChosenClusters(int[] Labels, ClusterScore[] Scores);
