using System.Numerics;

namespace Gfl.Admm.Numerics;

/// <summary>The size and the mean of each cluster of some points, kept up to date as clusters change.</summary>
/// <param name="Means">[cluster][dimension], and 0 for an empty cluster.</param>
internal sealed record Centroids(int[] Sizes, DoubleMatrix Means)
{
    public int Count => Sizes.Length;

    [MethodImpl(AggressiveOptimization)]
    public static Centroids Of(FloatMatrix points, int[] labels)
    {
        int count = labels.Max() + 1;
        var centroids = new Centroids(new int[count], new DoubleMatrix(count, points.Columns));
        for (int point = 0; point < labels.Length; point++)
        {
            centroids.Add(labels[point], points[point], count: 1);
        }

        return centroids;
    }

    /// <summary>The sum of the squared distances from the points to their clusters' means.</summary>
    public double Inertia(FloatMatrix points, int[] labels) =>
        labels.Select((label, point) => SquaredDistance(points[point], label)).Sum();

    public double SquaredDistance(ReadOnlySpan<float> point, int cluster) =>
        Vectors.SquaredDistance(Means.Row(cluster), point);

    /// <summary>Ward's criterion: what merging two clusters would add to the inertia.</summary>
    public double WardCost(int first, int second)
    {
        double squares = Vectors.SquaredDistance<double>(Means.Row(first), Means.Row(second));
        return squares * Sizes[first] * Sizes[second] / (Sizes[first] + Sizes[second]);
    }

    public void Merge(int kept, int gone) => Add<double>(kept, Means.Row(gone), Sizes[gone]);

    /// <summary>Adds points by their mean. A negative count takes them out, and must leave some.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add<T>(int cluster, ReadOnlySpan<T> mean, int count)
        where T : INumber<T>
    {
        Sizes[cluster] += count;
        double share = (double)count / Sizes[cluster];
        Span<double> own = Means.Row(cluster);
        for (int dimension = 0; dimension < own.Length; dimension++)
        {
            own[dimension] += share * (double.CreateTruncating(mean[dimension]) - own[dimension]);
        }
    }
}
