using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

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
) : IMap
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
            label = T.IfLess(distance, nearest, T.Bits((uint)cluster), label);
            nearest = T.IfLess(distance, nearest, distance, nearest);
        }

        label.Store((float*)Labels.Pointer + column);
        nearest.Store(Distances.Pointer + column);
    }
}
