using Gfl.Admm.Auto;
using Gfl.Admm.Paper;
using static Gfl.Admm.Benchmarks.Workloads;

namespace Gfl.Admm.Benchmarks;

/// <summary>The kernels that cluster points. Their times include what the host does around each launch.</summary>
internal static class ClusteringWorkloads
{
    public static Workload KMeansRuns(Arena arena, int count, int dimensions, int k)
    {
        FloatMatrix points = Noise(count, dimensions);
        return new Workload(2.0 * count * dimensions * k * 10 * 2, () =>
            KMeans.Cluster(arena.Backend, points, k, starts: 2, seed: 0, steps: 10)
        );
    }

    public static Workload SilhouetteScore(Arena arena, int count, int dimensions)
    {
        FloatMatrix points = Noise(count, dimensions);
        int[] labels = [.. Enumerable.Range(0, count).Select(point => point % 5)];
        return new Workload(3.0 * count * count * dimensions, () => Silhouette.Score(arena.Backend, points, labels, 0));
    }

    /// <summary>Only the two products of each EM step count as work.</summary>
    public static Workload Mixtures(Arena arena, int count, int dimensions, int k, int runs)
    {
        const int Steps = 10;
        FloatMatrix points = Noise(count, dimensions);
        var batch = new ClusteringBatch([points], k);
        var space = new PointSpace(Source: 0, [.. Enumerable.Repeat(1f, dimensions)], ByDirection: false);
        for (int run = 0; run < runs; run++)
        {
            batch.Add(space, Slabs(points, k));
        }

        // Few points settle early, and only the steps that are taken count.
        int[] LabelsAfter(int steps) => batch.Run(arena.Backend, kMeansSteps: 0, steps)[0];
        int[] last = LabelsAfter(Steps);
        int taken = Enumerable.Range(1, Steps).First(steps => LabelsAfter(steps).SequenceEqual(last));
        double flops = 4.0 * count * dimensions * k * taken * runs;
        return new Workload(flops, () => batch.Run(arena.Backend, kMeansSteps: 0, Steps));
    }

    /// <summary>
    /// The work is two products, and in each step of the prior's fit two exponentials for each cluster.
    /// </summary>
    public static Workload Likelihoods(Arena arena, int nodes, int dimensions, int k, int count)
    {
        const int FlopsOfExponential = 16;
        FloatMatrix points = Noise(nodes, dimensions);
        var heldOut = new HeldOutPoints(arena, points, points);
        Grouping[] clusterings = [.. Enumerable.Repeat(new Grouping(Slabs(points, k), k), count)];
        double flopsOfEntry = (4 * dimensions) + (2 * FlopsOfExponential * HeldOutPoints.CouplingSteps);
        return new Workload(flopsOfEntry * nodes * k * count, () => heldOut.Likelihoods(clusterings, alsoPlain: false));
    }

    /// <summary>The work is one addition for each node, base clustering and cluster, in each trial.</summary>
    public static Workload ConsensusTrials(Arena arena, int nodes, int k, int clusterings)
    {
        var clustering = new BaseClustering(Slabs(Noise(nodes, 1), k), SharedGain: 0);
        double[] weights = [.. Enumerable.Repeat(1.0 / clusterings, clusterings)];
        var search = new ConsensusSearch(
            arena,
            new Ensemble(k, [.. Enumerable.Repeat(clustering, clusterings)], weights, 0)
        );
        int[] all = [.. Enumerable.Range(0, clusterings)];
        return new Workload((double)nodes * k * clusterings * clusterings, () => search.Improve(all, 1, 0));
    }

    private static int[] Slabs(FloatMatrix points, int k) =>
        [.. Enumerable.Range(0, points.Rows).Select(point => Math.Min(k - 1, (int)((points[point][0] + 0.5) * k)))];
}
