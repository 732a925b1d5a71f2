using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>The working memory of one run of <see cref="ClusteringRuns"/>.</summary>
internal readonly unsafe struct RunSpace
{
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
    public readonly PartialSums Scores;

    /// <summary>A row for each cluster, and one more.</summary>
    public readonly PartialSums Totals;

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
        Scores = new PartialSums(scores);
        Totals = new PartialSums(scores + (rows * PartialSums.Pitch));
        Weights = scores + (((2 * rows) + 1) * PartialSums.Pitch);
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
    public void Load<T>(View<float> source, View<float> scales, bool byDirection)
        where T : unmanaged, ILanes<T>
    {
        int pitch = Points.Pitch;
        int dimensions = Points.Dimensions;
        for (int point = 0; point < pitch; point += T.Count)
        {
            T squares = default;
            for (int dimension = 0; byDirection && dimension < dimensions; dimension++)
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

        CopyToRows<T>();
    }

    [MethodImpl(AggressiveOptimization)]
    private void CopyToRows<T>()
        where T : unmanaged, ILanes<T>
    {
        int width = Width;
        int pitch = Points.Pitch;
        int dimensions = Points.Dimensions;
        for (int point = 0; point < pitch; point++)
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
