using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Clusters;

/// <summary>Section 5.2 of the paper: k-means on the priors, with the k whose silhouette is highest.</summary>
internal static class SilhouetteChoice
{
    private const int Starts = 10;

    /// <summary>Priors have unit variance, so centres closer than this describe the same distribution.</summary>
    private const double FusedDistance = 1e-3;

    public static (int[] Clusters, ClusterScore[] Scores) Cluster(
        Backend backend,
        FloatMatrix priors,
        (int Least, int Most) range,
        int seed
    )
    {
        using var arena = new Arena(backend);
        var kMeans = new KMeans(arena, priors);
        var scores = new List<ClusterScore>();
        int[] best = [];
        for (int k = range.Least; k <= Math.Max(range.Least, Math.Min(range.Most, priors.Rows - 1)); k++)
        {
            int[] labels = MergeFused(kMeans.Best(k, Starts, seed));
            double score = Silhouette.Score(backend, priors, labels, seed);
            best = scores.TrueForAll(earlier => score > earlier.Score) ? labels : best;
            scores.Add(new(k, score));
        }

        return (Labels.BySize(best), [.. scores]);
    }

    private static int[] MergeFused(Partition partition)
    {
        FloatMatrix centres = partition.Centres;
        int[] merged = new int[centres.Rows];
        for (int cluster = 0; cluster < merged.Length; cluster++)
        {
            int twin = 0;
            while (
                MathNet.Numerics.Distance.Euclidean(centres[twin].ToArray(), centres[cluster].ToArray()) > FusedDistance
            )
            {
                twin++;
            }

            merged[cluster] = twin == cluster ? cluster : merged[twin];
        }

        return Array.ConvertAll(partition.Labels, label => merged[label]);
    }
}
