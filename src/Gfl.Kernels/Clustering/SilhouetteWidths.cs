using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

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
) : IMap
{
    public int Rows => 1;

    public int Columns => Points.Pitch;

    public int Cost => Points.Pitch * Points.Dimensions;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T label = T.Load(Labels.Pointer + column);
        T half = T.Splat(0.5f);
        T inside = default;
        T outside = T.Splat(float.MaxValue);
        T companions = default;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            int first = Starts[cluster];
            int size = Starts[cluster + 1] - first;
            T sum = default;
            for (int other = first; other < first + size; other++)
            {
                sum += T.Sqrt(Points.SquaredDistance<T>(column, Points.Values.Pointer + other, Points.Pitch));
            }

            T gap = label - T.Splat(cluster);
            T foreign = gap * gap;
            T mean = sum / T.Splat(size);
            inside = T.IfLess(foreign, half, sum / T.Splat(Math.Max(1, size - 1)), inside);
            companions = T.IfLess(foreign, half, T.Splat(size - 1), companions);
            outside = T.IfLess(foreign, half, outside, T.IfLess(mean, outside, mean, outside));
        }

        T larger = T.Max(T.Max(inside, outside), T.Splat(1e-30f));
        T.WherePositive(companions, (outside - inside) / larger).Store(Widths.Pointer + column);
    }
}
