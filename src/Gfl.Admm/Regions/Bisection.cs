namespace Gfl.Admm.Regions;

/// <summary>The best way found to cut a cluster in two.</summary>
/// <param name="Stay">The larger part.</param>
/// <param name="Leave">The smaller, which is empty if the cluster cannot be cut.</param>
/// <param name="Gain">What the inertia falls by.</param>
internal sealed record Bisection(int[] Stay, int[] Leave, double Gain)
{
    private const int KMeansStarts = 4;
    private const int KMeansSteps = 8;

    /// <summary>Enough nodes to place two means.</summary>
    private const int MaxSampled = 1024;

    /// <summary>Where clusters must be connected, both parts are, and any islands stay.</summary>
    public static Bisection Of(Backend backend, Regionalisation problem, int[] members)
    {
        problem.Cancellation.ThrowIfCancellationRequested();
        int[] sides = problem.Contiguous
            ? ConnectedSides(backend, problem.Among(members))
            : Sides(backend, problem.Smooth, members);
        int[] stay = [.. members.Where((_, place) => sides[place] == 0)];
        int[] leave = [.. members.Where((_, place) => sides[place] == 1)];
        double gain =
            leave.Length > 0
                ? Centroids.Of(problem.Own.Select(members), sides).WardCost(0, 1)
                : double.NegativeInfinity;
        return new Bisection(stay, leave, gain);
    }

    private static int[] ConnectedSides(Backend backend, Regionalisation cluster)
    {
        int[] parts = Labels.BySize(cluster.Graph.ConnectedGroups());
        int[] mainland = Vectors.IndicesWhere(parts.Length, node => parts[node] == 0);
        RegionMerger merger = cluster.Among(mainland).Merger(Sides(backend, cluster.Smooth, mainland));
        merger.MergeDownTo(2);
        int[] sides = new int[cluster.Nodes];
        foreach ((int node, int side) in mainland.Zip(Labels.BySize(merger.RegionOfEachNode())))
        {
            sides[node] = side;
        }

        return sides;
    }

    /// <summary>0 for the larger side and 1 for the smaller, by 2-means. Equal points are cut by number.</summary>
    private static int[] Sides(Backend backend, FloatMatrix points, int[] members)
    {
        int stride = 1 + (members.Length / MaxSampled);
        FloatMatrix sample = points.Select([.. members.Where((_, place) => place % stride == 0)]);

        var halves = Centroids.Of(
            sample,
            Labels.BySize(KMeans.Cluster(backend, sample, k: 2, KMeansStarts, seed: 0, KMeansSteps))
        );
        if (halves.Count == 1)
        {
            return [.. members.Select((_, place) => place < members.Length / 2 ? 1 : 0)];
        }

        int Nearer(int node) =>
            halves.SquaredDistance(points[node], 1) < halves.SquaredDistance(points[node], 0) ? 1 : 0;
        return Labels.BySize(Array.ConvertAll(members, Nearer));
    }
}
