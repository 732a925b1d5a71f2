namespace Gfl.Admm.Auto;

/// <summary>
/// Clusterings at every k, from the priors at one lambda cut into many micro-clusters. The micro-clusters are merged by
/// Ward's criterion on their nodes' own attributes, so a cut through smoothed noise is undone first, and a small,
/// distinct micro-cluster stays.
/// </summary>
internal sealed class Dendrogram
{
    private readonly int[] microClusterOfNode;
    private readonly List<Merge> merges = [];

    private Dendrogram(int[] microClusterOfNode, DoubleMatrix means)
    {
        this.microClusterOfNode = microClusterOfNode;
        MergeAll(Array.ConvertAll(Labels.Sizes(microClusterOfNode), size => (double)size), means);
    }

    /// <summary>With distances in units of the spread within the micro-clusters.</summary>
    public static Dendrogram Whitened(Backend backend, int[] microClusters, FloatMatrix points)
    {
        int[] numbered = Labels.BySize(microClusters);
        var within = WithinClusters.Of(backend, points, FloatMatrix.OneHot(numbered, numbered.Max() + 1));
        return new Dendrogram(numbered, within.Means * within.Whitening);
    }

    public static Dendrogram Euclidean(int[] microClusters, FloatMatrix points)
    {
        int[] numbered = Labels.BySize(microClusters);
        double[][] means = Array.ConvertAll(Labels.Members(numbered), points.MeanOf);
        return new Dendrogram(
            numbered,
            DoubleMatrix.Of(means.Length, points.Columns, (microCluster, k) => means[microCluster][k])
        );
    }

    /// <summary>Labels below k. There are fewer where the nodes have too few distinct priors.</summary>
    public int[] Cut(int k)
    {
        int microClusters = merges.Count + 1;
        int[] clusterOfLeaf = [.. Enumerable.Range(0, microClusters)];
        foreach (Merge merge in merges.Take(microClusters - k))
        {
            clusterOfLeaf.AsSpan().Replace(merge.Gone, merge.Kept);
        }

        int[] numbers = Labels.BySize(clusterOfLeaf);
        return Array.ConvertAll(microClusterOfNode, microCluster => numbers[microCluster]);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Merge Cheapest(DoubleMatrix costs, List<int> left)
    {
        var cheapest = new Merge(left[0], left[1]);
        for (int first = 0; first < left.Count; first++)
        {
            for (int second = first + 1; second < left.Count; second++)
            {
                if (costs[left[first], left[second]] < costs[cheapest.Kept, cheapest.Gone])
                {
                    cheapest = new Merge(left[first], left[second]);
                }
            }
        }

        return cheapest;
    }

    /// <summary>The rise in the sum of squares.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double WardCost(double[] sizes, DoubleMatrix means, int first, int second)
    {
        double squares = 0;
        for (int k = 0; k < means.Columns; k++)
        {
            double gap = means[first, k] - means[second, k];
            squares += gap * gap;
        }

        return squares * sizes[first] * sizes[second] / (sizes[first] + sizes[second]);
    }

    private static void Join(double[] sizes, DoubleMatrix means, Merge merge)
    {
        double size = sizes[merge.Kept] + sizes[merge.Gone];
        Vectors.Scale(means.Row(merge.Kept), sizes[merge.Kept] / size);
        Vectors.AddScaled(means.Row(merge.Kept), sizes[merge.Gone] / size, means.Row(merge.Gone));
        sizes[merge.Kept] = size;
    }

    private void MergeAll(double[] sizes, DoubleMatrix means)
    {
        var costs = DoubleMatrix.Of(sizes.Length, sizes.Length, (a, b) => WardCost(sizes, means, a, b));
        List<int> left = [.. Enumerable.Range(0, sizes.Length)];
        while (left.Count > 1)
        {
            Merge merge = Cheapest(costs, left);
            merges.Add(merge);
            Join(sizes, means, merge);
            left.Remove(merge.Gone);
            foreach (int other in left)
            {
                double cost = WardCost(sizes, means, merge.Kept, other);
                costs[merge.Kept, other] = cost;
                costs[other, merge.Kept] = cost;
            }
        }
    }

    private readonly record struct Merge(int Kept, int Gone);
}
