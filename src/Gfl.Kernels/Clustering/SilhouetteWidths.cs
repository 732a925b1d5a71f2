using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Each point's (outside - inside) / max(inside, outside), where inside is its mean distance to the rest of its cluster
/// and outside the least mean distance to another. A point alone in its cluster scores 0.
/// </summary>
/// <param name="Points">Sorted by cluster.</param>
/// <param name="Labels">Each point's cluster as a float, [Points.Pitch].</param>
/// <param name="Starts">Cluster c holds the points from Starts[c] up to Starts[c + 1]. None is empty.</param>
/// <param name="Clusters">At least two.</param>
/// <param name="Widths">[Points.Pitch].</param>
internal readonly unsafe record struct SilhouetteWidths(
    PointColumns Points,
    View<float> Labels,
    View<int> Starts,
    int Clusters,
    View<float> Widths
) : IMap, IOwnLaunch
{
    public int Rows => 1;

    public int Columns => Points.Pitch;

    public int Cost => Points.Pitch * Points.Dimensions;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        var means = new ClusterMeans<T>(T.Load(Labels.Pointer + column));
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            int end = Starts[cluster + 1];
            T sum = default;
            for (int other = Starts[cluster]; other < end; other++)
            {
                sum += T.Sqrt(Points.SquaredDistance<T>(column, Points.Values.Pointer + other, Points.Pitch));
            }
            means.Add(cluster, sum, size: end - Starts[cluster]);
        }
        means.Width().Store(Widths.Pointer + column);
    }

    public void Launch(GpuBackend gpu) =>
        gpu.LaunchOver(
            this,
            Points.Pitch,
            DistanceTile.Work(Points.Pitch + (Clusters * DistanceTile.Size), Points.Dimensions)
        );

    public void RunThread(int group)
    {
        var tile = DistanceTile.Allocate();
        int point = (int)Math.Min(GpuThread.IndexIn(group), Points.Pitch - 1);
        var means = new ClusterMeans<Scalar>(new Scalar(Labels[point]));
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            int end = Starts[cluster + 1];
            Float4 sums = default;
            for (int other = Starts[cluster]; other < end; other += DistanceTile.Size)
            {
                int left = end - other;
                FourQuads squares = tile.From(Points, point, Points.Values.Pointer + other, left, (1, Points.Pitch));
                sums.AddProduct(Float4.Sqrt(squares.First), Float4.Leading(left));
                sums.AddProduct(Float4.Sqrt(squares.Second), Float4.Leading(left - 4));
                sums.AddProduct(Float4.Sqrt(squares.Third), Float4.Leading(left - 8));
                sums.AddProduct(Float4.Sqrt(squares.Fourth), Float4.Leading(left - 12));
            }
            means.Add(cluster, new Scalar(sums.Sum), size: end - Starts[cluster]);
        }

        if (GpuThread.IndexIn(group) < Points.Pitch)
        {
            means.Width().Store(Widths.Pointer + point);
        }
    }

    /// <summary>Some points' mean distances to their own cluster and to the nearest other, so far.</summary>
    private struct ClusterMeans<T>(T label)
        where T : unmanaged, ILanes<T>
    {
        private T inside;
        private T outside = T.Splat(float.MaxValue);
        private T companions;

        [MethodImpl(AggressiveInlining)]
        public void Add(int cluster, T sum, int size)
        {
            T half = T.Splat(0.5f);
            T gap = label - T.Splat(cluster);
            T foreign = gap * gap;
            T mean = sum / T.Splat(size);
            inside = T.IfLess(foreign, half, sum / T.Splat(Math.Max(1, size - 1)), inside);
            companions = T.IfLess(foreign, half, T.Splat(size - 1), companions);
            outside = T.IfLess(foreign, half, outside, T.IfLess(mean, outside, mean, outside));
        }

        [MethodImpl(AggressiveInlining)]
        public readonly T Width()
        {
            T larger = T.Max(T.Max(inside, outside), T.Splat(1e-30f));
            return T.WherePositive(companions, (outside - inside) / larger);
        }
    }
}
