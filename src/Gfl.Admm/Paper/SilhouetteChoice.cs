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
        int maxThatFit = Math.Min(range.Most, priors.Rows - 1);
        int last = Math.Max(range.Least, maxThatFit);
        List<ClusterScore> scores = [];
        int[] best = [];
        for (int k = range.Least; k <= last; k++)
        {
            int[] labels = MergeFused(priors, Labels.BySize(KMeans.Cluster(backend, priors, k, Starts, seed)));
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
    private static int[] MergeFused(FloatMatrix priors, int[] labels)
    {
        FloatMatrix centres = Centroids.Of(priors, labels).Means.ToFloats();
        bool Coincide(int a, int b) => Distance.Euclidean(centres[a].ToArray(), centres[b].ToArray()) <= FusedDistance;
        int[] merged = new int[centres.Rows];
        for (int cluster = 0; cluster < merged.Length; cluster++)
        {
            int twin = Enumerable.Range(0, merged.Length).First(other => Coincide(other, cluster));
            merged[cluster] = twin == cluster ? cluster : merged[twin];
        }

        return Array.ConvertAll(labels, label => merged[label]);
    }
}

/// <summary>The labels under the best number of clusters, and the score of each number tried.</summary>
internal sealed record ChosenClusters(int[] Labels, ClusterScore[] Scores);
