using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// A linear score for each cluster. Values are [dimension, and then the intercept][Width], with zeros beyond the
/// clusters.
/// </summary>
internal readonly unsafe record struct Discriminant(View<float> Values, int Clusters)
{
    /// <summary>Scores are worked out for this many clusters at a time, so their tables have rows to spare.</summary>
    public const int Tile = 4;

    public int Width => WidthFor(Clusters);

    public static int WidthFor(int clusters) => (clusters + 15) & ~15;

    public static int RowsFor(int clusters) => (clusters + Tile - 1) & -Tile;

    /// <summary>
    /// Writes the scores of consecutive points, with each cluster's <paramref name="pitch"/> after the last.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Score<T>(PointColumns points, int point, float* scores, long pitch)
        where T : unmanaged, ILanes<T>
    {
        int width = Width;
        for (int cluster = 0; cluster < Clusters; cluster += Tile, scores += Tile * pitch)
        {
            float* slopes = Values.Pointer + cluster;
            float* intercepts = slopes + (points.Dimensions * width);
            T score0 = T.Splat(intercepts[0]);
            T score1 = T.Splat(intercepts[1]);
            T score2 = T.Splat(intercepts[2]);
            T score3 = T.Splat(intercepts[3]);
            for (float* own = points.Values.Pointer + point; slopes < intercepts; slopes += width, own += points.Pitch)
            {
                T coordinate = T.Load(own);
                score0.AddProduct(T.Splat(slopes[0]), coordinate);
                score1.AddProduct(T.Splat(slopes[1]), coordinate);
                score2.AddProduct(T.Splat(slopes[2]), coordinate);
                score3.AddProduct(T.Splat(slopes[3]), coordinate);
            }

            score0.Store(scores);
            score1.Store(scores + pitch);
            score2.Store(scores + (2 * pitch));
            score3.Store(scores + (3 * pitch));
        }
    }

    /// <summary>The highest of some points' scores, and as bits the first cluster that has it.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Best<T>(float* scores, long pitch, out T label)
        where T : unmanaged, ILanes<T>
    {
        T best = T.Load(scores);
        label = default;
        for (int cluster = 1; cluster < Clusters; cluster++)
        {
            T score = T.Load(scores + (cluster * pitch));
            label = T.IfLess(best, score, T.Bits((uint)cluster), label);
            best = T.Max(best, score);
        }

        return best;
    }
}
