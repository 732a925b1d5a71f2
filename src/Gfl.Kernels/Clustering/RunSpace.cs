using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>The working memory of one run of <see cref="ClusteringRuns"/>, and the sums over its points.</summary>
internal readonly unsafe struct RunSpace
{
    /// <summary>Weighted sums are taken in blocks of so many points, which keeps them precise.</summary>
    private const int Block = 256;

    public readonly int Count;
    public readonly int Clusters;
    public readonly PointColumns Points;

    /// <summary>[point][Width], with zeros beyond the points and their dimensions.</summary>
    public readonly View<float> Rows;

    /// <summary>[cluster][Width].</summary>
    public readonly View<float> Sums;

    /// <summary>[cluster].</summary>
    public readonly View<float> Sizes;

    /// <summary>[cluster][Width]: the means, or the centres.</summary>
    public readonly View<float> Means;

    /// <summary>[dimension][Width] each.</summary>
    public readonly View<float> Scatter;
    public readonly View<float> Covariance;

    public readonly Discriminant Discriminant;

    /// <summary>A row for each cluster.</summary>
    public readonly Strands Scores;

    /// <summary>A row for each cluster, and one more.</summary>
    public readonly Strands Totals;

    /// <summary>[cluster][Points.Pitch], or only one such row where there is no mixture.</summary>
    public readonly View<float> Weights;

    public RunSpace(View<float> start, int count, int pitch, int dimensions, int clusters)
    {
        int width = WidthFor(dimensions);
        int rows = Discriminant.WidthFor(clusters);
        Count = count;
        Clusters = clusters;
        Points = new PointColumns(start, dimensions, pitch);
        Rows = start + ((long)width * pitch);
        Sums = Rows + ((long)pitch * width);
        Sizes = Sums + (rows * width);
        Means = Sizes + rows;
        Scatter = Means + (rows * width);
        Covariance = Scatter + (width * width);
        Discriminant = new Discriminant(Covariance + (width * width), clusters);
        View<float> scores = Discriminant.Values + ((width + 1) * rows);
        Scores = new Strands(scores);
        Totals = new Strands(scores + (rows * Strands.Pitch));
        Weights = scores + (((2 * rows) + 1) * Strands.Pitch);
    }

    public int Width => WidthFor(Points.Dimensions);

    /// <summary>Whole vectors at any width.</summary>
    public static int WidthFor(int dimensions) => (dimensions + 15) & ~15;

    /// <summary>The floats that a space takes, for up to so many dimensions.</summary>
    public static long Length(int pitch, int dimensions, int clusters, bool hasMixture)
    {
        var space = new RunSpace(new View<float>(address: 0), count: 0, pitch, dimensions, clusters);
        long weightRows = hasMixture ? Discriminant.RowsFor(clusters) : 1;
        return (space.Weights.Address / sizeof(float)) + (weightRows * pitch);
    }

    /// <summary>Takes the points from a table of columns, with each dimension scaled.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Load<T, TCrew>(View<float> source, View<float> scales, bool byDirection)
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrew
    {
        int pitch = Points.Pitch;
        int dimensions = Points.Dimensions;
        for (int point = TCrew.Member * T.Count; point < pitch; point += TCrew.Size * T.Count)
        {
            T squares = default;
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                T scaled = T.Load(source.At(dimension, pitch) + point) * T.Splat(scales[dimension]);
                squares.AddProduct(scaled, scaled);
            }

            T factor = byDirection ? T.Splat(1) / T.Max(T.Sqrt(squares), T.Splat(1e-20f)) : T.Splat(1);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                T scaled = T.Load(source.At(dimension, pitch) + point) * T.Splat(scales[dimension]);
                (scaled * factor).Store(Points.Values.At(dimension, pitch) + point);
            }
        }

        CopyToRows<T, TCrew>();
        TCrew.Meet();
    }

    /// <summary>Fills <see cref="Sums"/> and <see cref="Sizes"/> from each point's label.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void SumByLabel<T, TCrew>(View<int> labels)
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrew
    {
        int width = Width;
        int count = Count;
        float* sizes = Sizes;
        for (int column = TCrew.Member * T.Count; column < width; column += TCrew.Size * T.Count)
        {
            bool counts = column == 0;
            for (int cluster = 0; cluster < Clusters; cluster++)
            {
                default(T).Store(Sums.At(cluster, width) + column);
                if (counts)
                {
                    sizes[cluster] = 0;
                }
            }

            float* sums = Sums.Pointer + column;
            float* row = Rows.Pointer + column;
            for (int point = 0; point < count; point++, row += width)
            {
                int label = labels[point];
                Strands.Add(sums + (label * width), T.Load(row));
                if (counts)
                {
                    sizes[label]++;
                }
            }
        }

        TCrew.Meet();
    }

    /// <summary>target[row] = the sum over the points of weights[row][point] times the point.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void SumByWeight<T, TCrew>(View<float> weights, int rows, View<float> target)
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrew
    {
        int width = Width;
        int entries = Discriminant.RowsFor(rows) / Discriminant.Tile * width;
        for (int entry = TCrew.Member * T.Count; entry < entries; entry += TCrew.Size * T.Count)
        {
            int row = entry / width * Discriminant.Tile;
            int column = entry % width;
            float* sums = target.At(row, width) + column;
            for (int within = 0; within < Discriminant.Tile; within++)
            {
                default(T).Store(sums + (within * width));
            }

            for (int first = 0; first < Count; first += Block)
            {
                AddBlock<T>(
                    weights.At(row, Points.Pitch) + first,
                    Rows.At(first, width) + column,
                    Math.Min(Block, Count - first),
                    sums
                );
            }
        }

        TCrew.Meet();
    }

    /// <summary>
    /// Two points at a time, whose eight sums hide the latency. An odd last one pairs with a row of zeros.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddBlock<T>(float* weights, float* row, int points, float* sums)
        where T : unmanaged, ILanes<T>
    {
        long width = Width;
        long pitch = Points.Pitch;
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

        Strands.Add(sums, even0 + odd0);
        Strands.Add(sums + width, even1 + odd1);
        Strands.Add(sums + (2 * width), even2 + odd2);
        Strands.Add(sums + (3 * width), even3 + odd3);
    }

    /// <summary>Each member copies the points that it has just written.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void CopyToRows<T, TCrew>()
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrew
    {
        int width = Width;
        int pitch = Points.Pitch;
        int dimensions = Points.Dimensions;
        for (int point = TCrew.Member; point < pitch; point += TCrew.Size)
        {
            float* row = Rows.At(point, width);
            for (int column = 0; column < width; column += T.Count)
            {
                default(T).Store(row + column);
            }

            float* own = Points.Values.Pointer + point;
            for (int dimension = 0; dimension < dimensions; dimension++, own += pitch)
            {
                row[dimension] = *own;
            }
        }
    }
}
