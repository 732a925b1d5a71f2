using Gfl.Kernels.Clustering;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Paper;

/// <summary>How much nearer points are to their own cluster than to the next.</summary>
internal static class Silhouette
{
    /// <summary>The cost is quadratic, so larger sets are scored on a random sample of this size.</summary>
    private const int MaxPoints = 4096;

    /// <summary>The mean silhouette width, from -1 to 1, and 0 for a single cluster.</summary>
    public static double Score(Backend backend, FloatMatrix points, int[] labels, int seed)
    {
        int[] sample = new RandomStream(seed, RandomUse.Subsample).Choose(MaxPoints, points.Rows);
        int[] byCluster = [.. sample.OrderBy(point => labels[point])];
        int[] bounds =
        [
            .. Vectors.RunningTotals(Labels.Sizes(Array.ConvertAll(sample, point => labels[point]))).Distinct(),
        ];
        int clusters = bounds.Length - 1;
        if (clusters < 2)
        {
            return 0;
        }

        float[] widths = Widths(backend, points.Select(byCluster), bounds);
        return widths.Average(width => (double)width);
    }

    private static float[] Widths(Backend backend, FloatMatrix sortedPoints, int[] bounds)
    {
        int clusters = bounds.Length - 1;
        float[] clusterOfPoint = new float[DevicePoints.PitchFor(sortedPoints.Rows)];
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            clusterOfPoint.AsSpan(bounds[cluster]..bounds[cluster + 1]).Fill(cluster);
        }

        using var arena = new Arena(backend);
        DeviceArray<float> widths = arena.Allocate<float>(clusterOfPoint.Length);
        PointColumns columns = DevicePoints.Upload(arena, sortedPoints);
        DeviceArray<float> deviceClusters = arena.Upload<float>(clusterOfPoint);
        DeviceArray<int> deviceBounds = arena.Upload<int>(bounds);
        backend.Map(new SilhouetteWidths(columns, deviceClusters, deviceBounds, clusters, widths));
        return widths.ToArray()[..sortedPoints.Rows];
    }
}
