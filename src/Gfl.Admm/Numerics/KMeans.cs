using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Numerics;

/// <summary>Lloyd's algorithm from k-means++ starts.</summary>
internal static class KMeans
{
    /// <summary>Each look waits for the GPU, and further steps leave a settled run as it is.</summary>
    private const int StepsPerLook = 4;

    /// <summary>
    /// The labels of the start that ends with the least inertia. A cluster is empty if too few points differ.
    /// </summary>
    public static int[] Cluster(Backend backend, FloatMatrix points, int k, int starts, int seed, int steps = 100)
    {
        var batch = new ClusteringBatch([points], k);
        var unscaled = new PointSpace(Source: 0, Vectors.Repeat(1f, points.Columns), ByDirection: false);
        for (int start = 0; start < starts; start++)
        {
            batch.Add(unscaled, seed, start);
        }

        int[][] ends =
            backend is GpuBackend gpu && steps > 1
                ? Continue(gpu, points, k, batch.Run(backend, kMeansSteps: 1, mixtureSteps: 0), steps - 1)
                : batch.Run(backend, steps, mixtureSteps: 0);
        return starts == 1 ? ends[0] : ends.MinBy(labels => Centroids.Of(points, labels).Inertia(points, labels))!;
    }

    /// <summary>
    /// Makes a given k come out exactly: each empty cluster gets half of the largest, cut across the first dimension.
    /// </summary>
    public static int[] FillEmpty(int[] labels, int k, FloatMatrix points)
    {
        int[] filled = [.. labels];
        foreach (int empty in Enumerable.Range(0, k).Except(labels))
        {
            int largest = Labels.Ranking(filled)[0];
            int[] members = Vectors.IndicesWhere(filled.Length, node => filled[node] == largest);
            foreach (int node in members.OrderBy(node => points[node][0]).Take(members.Length / 2))
            {
                filled[node] = empty;
            }
        }

        return filled;
    }

    /// <summary>The steps after the first. The host draws the centres, since each draw waits for the last.</summary>
    private static int[][] Continue(GpuBackend gpu, FloatMatrix points, int k, int[][] starts, int steps)
    {
        using var arena = new Arena(gpu);
        int runs = starts.Length;
        PointColumns columns = DevicePoints.Upload(arena, points);
        DeviceArray<float> centres = arena.Allocate<float>((long)runs * k * points.Columns);
        foreach ((int run, int[] start) in starts.Index())
        {
            centres.Write(Centroids.Of(points, start).Means.ToFloats().Values, offset: (long)run * k * points.Columns);
        }

        DeviceArray<int> labels = arena.AllocateUnset<int>((long)runs * columns.Pitch);
        DeviceArray<float> distances = arena.AllocateUnset<float>(labels.Length);
        DeviceArray<float> moves = arena.AllocateUnset<float>(centres.Length);
        long sumsOfPart = (long)runs * k * (points.Columns + 1);
        DeviceArray<float> sums = arena.AllocateUnset<float>(KMeansStep.PartsFor(points.Rows) * sumsOfPart);
        var step = new KMeansStep(columns, points.Rows, runs, k, centres, labels, distances, sums, moves);
        bool hasSettled = false;
        for (int taken = 1; taken <= steps && !hasSettled; taken++)
        {
            step.Launch(gpu);
            hasSettled = taken % StepsPerLook == 0 && !moves.Look().ContainsAnyExcept(0);
        }

        return [.. labels.ToArray().Chunk(columns.Pitch).Select(ofRun => ofRun[..points.Rows])];
    }
}
