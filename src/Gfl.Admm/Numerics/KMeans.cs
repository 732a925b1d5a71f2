namespace Gfl.Admm.Numerics;

/// <summary>Lloyd's algorithm from k-means++ starts, all in one launch.</summary>
internal static class KMeans
{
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

        int[][] ends = batch.Run(backend, steps, mixtureSteps: 0);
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
}
