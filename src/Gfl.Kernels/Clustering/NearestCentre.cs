using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// The assignment half of a k-means step: each point's nearest centre, the first among equals, and the squared distance
/// to it.
/// </summary>
/// <param name="Points">The points.</param>
/// <param name="Centres">[cluster][Points.Dimensions].</param>
/// <param name="Clusters">The rows of the centres.</param>
/// <param name="Labels">[Points.Pitch].</param>
/// <param name="Distances">[Points.Pitch].</param>
internal readonly unsafe record struct NearestCentre(
    PointColumns Points,
    View<float> Centres,
    int Clusters,
    View<int> Labels,
    View<float> Distances
) : IMap, IOwnLaunch
{
    public int Rows => 1;

    public int Columns => Points.Pitch;

    public int Cost => Clusters * Points.Dimensions;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T nearest = T.Splat(float.MaxValue);
        T label = default;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            T distance = Points.SquaredDistance<T>(column, Centres.At(cluster, Points.Dimensions), 1);
            Compare(distance, cluster, ref nearest, ref label);
        }

        label.Store((float*)Labels.Pointer + column);
        nearest.Store(Distances.Pointer + column);
    }

    public void Launch(GpuBackend gpu) =>
        gpu.LaunchOver(this, Points.Pitch, DistanceTile.Work(Clusters, Points.Dimensions));

    public void RunThread(int group) => Assign(DistanceTile.Allocate(), GpuThread.IndexIn(group));

    /// <summary>Every thread of a group must call it, though its index may lie beyond the points.</summary>
    public void Assign(DistanceTile tile, long index)
    {
        int point = (int)Math.Min(index, Points.Pitch - 1);
        var nearest = Scalar.Splat(float.MaxValue);
        Scalar label = default;
        for (int cluster = 0; cluster < Clusters; cluster += DistanceTile.Size)
        {
            float* centres = Centres.At(cluster, Points.Dimensions);
            FourQuads distances = tile.From(Points, point, centres, Clusters - cluster, (Points.Dimensions, 1));
            CompareFour(distances.First, cluster, ref nearest, ref label);
            CompareFour(distances.Second, cluster + 4, ref nearest, ref label);
            CompareFour(distances.Third, cluster + 8, ref nearest, ref label);
            CompareFour(distances.Fourth, cluster + 12, ref nearest, ref label);
        }

        if (index < Points.Pitch)
        {
            label.Store((float*)Labels.Pointer + point);
            nearest.Store(Distances.Pointer + point);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Compare<T>(T distance, int cluster, ref T nearest, ref T label)
        where T : unmanaged, ILanes<T>
    {
        label = T.IfLess(distance, nearest, T.Bits((uint)cluster), label);
        nearest = T.IfLess(distance, nearest, distance, nearest);
    }

    private static void CompareFour(Float4 distances, int cluster, ref Scalar nearest, ref Scalar label)
    {
        Compare(new Scalar(distances.X), cluster, ref nearest, ref label);
        Compare(new Scalar(distances.Y), cluster + 1, ref nearest, ref label);
        Compare(new Scalar(distances.Z), cluster + 2, ref nearest, ref label);
        Compare(new Scalar(distances.W), cluster + 3, ref nearest, ref label);
    }
}
