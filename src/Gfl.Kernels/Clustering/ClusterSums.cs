using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>The sums of the points of a <see cref="RunSpace"/> in each cluster.</summary>
internal static unsafe class ClusterSums
{
    /// <summary>Weighted sums are taken in blocks of so many points, which keeps them precise.</summary>
    private const int Block = 256;

    /// <summary>Fills the space's sums and sizes from each point's label.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void ByLabel<T>(in RunSpace space, View<int> labels)
        where T : unmanaged, ILanes<T>
    {
        int width = space.Width;
        int dimensions = space.Points.Dimensions;
        int count = space.Count;
        float* sums = space.Sums;
        float* sizes = space.Sizes;
        new Span<float>(sums, space.Clusters * width).Clear();
        new Span<float>(sizes, space.Clusters).Clear();

        float* row = space.Rows;
        for (int point = 0; point < count; point++, row += width)
        {
            int label = labels[point];
            sizes[label]++;
            for (int column = 0; column < dimensions; column += T.Count)
            {
                PartialSums.Add(sums + (label * width) + column, T.Load(row + column));
            }
        }
    }

    /// <summary>Makes target[row] the sum over the points of weights[row][point] times the point.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void ByWeight<T>(in RunSpace space, View<float> weights, int rows, View<float> target)
        where T : unmanaged, ILanes<T>
    {
        int width = space.Width;
        int dimensions = space.Points.Dimensions;
        new Span<float>(target, Discriminant.RowsFor(rows) * width).Clear();
        for (int first = 0; first < space.Count; first += Block)
        {
            int points = Math.Min(Block, space.Count - first);
            for (int row = 0; row < rows; row += Discriminant.Tile)
            {
                float* ofRow = weights.At(row, space.Points.Pitch) + first;
                for (int column = 0; column < dimensions; column += T.Count)
                {
                    AddBlock<T>(
                        space,
                        ofRow,
                        space.Rows.At(first, width) + column,
                        points,
                        target.At(row, width) + column
                    );
                }
            }
        }
    }

    /// <summary>
    /// Two points at a time, whose eight sums hide the latency. An odd last one pairs with a row of zeros.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AddBlock<T>(in RunSpace space, float* weights, float* row, int points, float* sums)
        where T : unmanaged, ILanes<T>
    {
        long width = space.Width;
        long pitch = space.Points.Pitch;
        float* lower = weights + (2 * pitch);
        T even0 = default;
        T even1 = default;
        T even2 = default;
        T even3 = default;
        T odd0 = default;
        T odd1 = default;
        T odd2 = default;
        T odd3 = default;
        for (; points > 0; points -= 2, weights += 2, lower += 2, row += 2 * width)
        {
            T first = T.Load(row);
            T second = T.Load(row + width);
            even0.AddProduct(T.Splat(weights[0]), first);
            odd0.AddProduct(T.Splat(weights[1]), second);
            even1.AddProduct(T.Splat(weights[pitch]), first);
            odd1.AddProduct(T.Splat(weights[pitch + 1]), second);
            even2.AddProduct(T.Splat(lower[0]), first);
            odd2.AddProduct(T.Splat(lower[1]), second);
            even3.AddProduct(T.Splat(lower[pitch]), first);
            odd3.AddProduct(T.Splat(lower[pitch + 1]), second);
        }

        PartialSums.Add(sums, even0 + odd0);
        PartialSums.Add(sums + width, even1 + odd1);
        PartialSums.Add(sums + (2 * width), even2 + odd2);
        PartialSums.Add(sums + (3 * width), even3 + odd3);
    }
}
