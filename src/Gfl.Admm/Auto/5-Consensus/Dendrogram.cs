using System.Runtime.InteropServices;
using Gfl.Admm.Regions;

namespace Gfl.Admm.Auto;

/// <summary>
/// Clusterings at every k, from micro-clusters that are merged by Ward's criterion. Any two may merge, and they are
/// few, so a table of all costs is faster than the queue of <see cref="RegionMerger"/>.
/// </summary>
internal sealed class Dendrogram
{
    private readonly int[] leafOfNode;
    private readonly List<Merge> merges = [];

    private Dendrogram(int[] leafOfNode, Centroids leaves)
    {
        this.leafOfNode = leafOfNode;
        var costs = DoubleMatrix.Of(leaves.Count, leaves.Count, leaves.WardCost);
        List<int> left = [.. Enumerable.Range(0, leaves.Count)];
        while (left.Count > 1)
        {
            Merge merge = Cheapest(costs, left);
            merges.Add(merge);
            leaves.Merge(merge.Kept, merge.Gone);
            left.Remove(merge.Gone);
            foreach (int other in left)
            {
                costs[merge.Kept, other] = costs[other, merge.Kept] = leaves.WardCost(merge.Kept, other);
            }
        }
    }

    /// <summary>With distances in units of the spread within the micro-clusters.</summary>
    public static Dendrogram Whitened(Backend backend, int[] microClusters, FloatMatrix points)
    {
        int[] leaves = Labels.BySize(microClusters);
        var within = WithinClusters.Of(backend, points, leaves);
        return new Dendrogram(leaves, new Centroids(Labels.Sizes(leaves), within.Means * within.Whitening));
    }

    public static Dendrogram Euclidean(int[] microClusters, FloatMatrix points)
    {
        int[] leaves = Labels.BySize(microClusters);
        return new Dendrogram(leaves, Centroids.Of(points, leaves));
    }

    /// <summary>Labels below k. There are fewer where the nodes have too few distinct priors.</summary>
    public int[] Cut(int k)
    {
        int leaves = merges.Count + 1;
        int[] clusterOfLeaf = [.. Enumerable.Range(0, leaves)];
        foreach (Merge merge in merges.Take(leaves - k))
        {
            clusterOfLeaf.AsSpan().Replace(merge.Gone, merge.Kept);
        }

        int[] numbers = Labels.BySize(clusterOfLeaf);
        return Array.ConvertAll(leafOfNode, leaf => numbers[leaf]);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Merge Cheapest(DoubleMatrix costs, List<int> left)
    {
        var cheapest = new Merge(left[0], left[1]);
        double least = costs[left[0], left[1]];
        for (int first = 0; first < left.Count; first++)
        {
            Span<double> ofFirst = costs.Row(left[first]);
            foreach (int second in CollectionsMarshal.AsSpan(left)[(first + 1)..])
            {
                if (ofFirst[second] < least)
                {
                    least = ofFirst[second];
                    cheapest = new Merge(left[first], second);
                }
            }
        }

        return cheapest;
    }

    private readonly record struct Merge(int Kept, int Gone);
}
