using Gfl.Admm.Numerics;

namespace Gfl.Admm.Batches;

/// <summary>The nodes of one cluster within a batch, or within several once they are aligned.</summary>
/// <param name="Mean">Of their features.</param>
/// <param name="Size">Their number.</param>
internal sealed record Domain(double[] Mean, double Size)
{
    /// <summary>
    /// Of a batch. Fewer nodes of a cluster than this are strays from another, picked for their noise.
    /// </summary>
    private const double LeastShare = 0.02;
    private const int LeastSize = 5;

    /// <summary>Those of one batch. If no cluster has enough of its nodes, the whole batch is one.</summary>
    public static Domain[] Among(int[] nodes, int[] labels, FloatMatrix features)
    {
        double leastSize = Math.Max(LeastSize, LeastShare * nodes.Length);
        int[][] clusters = [.. nodes.GroupBy(node => labels[node]).Select(cluster => cluster.ToArray())];
        int[][] large = Array.FindAll(clusters, cluster => cluster.Length >= leastSize);
        return Array.ConvertAll(large.Length > 0 ? large : [nodes], Of);

        Domain Of(int[] members) => new(features.MeanOf(members), members.Length);
    }

    public static Domain Union(IReadOnlyList<Domain> domains)
    {
        double size = domains.Sum(domain => domain.Size);
        double[] mean = new double[domains[0].Mean.Length];
        foreach (Domain domain in domains)
        {
            Vectors.AddScaled(mean, domain.Size / size, domain.Mean);
        }

        return new Domain(mean, size);
    }

    /// <summary>The mean squared distance of the domains from their common mean.</summary>
    public static double Spread(IReadOnlyList<Domain> domains)
    {
        Domain whole = Union(domains);
        return domains.Sum(domain => domain.Size * Vectors.SquaredDistance(domain.Mean, whole.Mean)) / whole.Size;
    }

    public Domain Less(double[] shift) => this with { Mean = Vectors.Difference(Mean, shift) };
}
