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
        int cluster = 0;
        for (; cluster + Tile < Clusters; cluster += 2 * Tile, scores += 2 * Tile * pitch)
        {
            ScoreTwoTiles<T>(points, point, Values.Pointer + cluster, scores, pitch);
        }

        if (cluster < Clusters)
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

    /// <summary>Eight sums hide the latency of the multiply-adds, which four do not.</summary>
    [MethodImpl(AggressiveInlining)]
    private void ScoreTwoTiles<T>(PointColumns points, int point, float* slopes, float* scores, long pitch)
        where T : unmanaged, ILanes<T>
    {
        long width = Width;
        long step = points.Pitch;
        float* intercepts = slopes + (points.Dimensions * width);
        T score0 = T.Splat(intercepts[0]);
        T score1 = T.Splat(intercepts[1]);
        T score2 = T.Splat(intercepts[2]);
        T score3 = T.Splat(intercepts[3]);
        T score4 = T.Splat(intercepts[4]);
        T score5 = T.Splat(intercepts[5]);
        T score6 = T.Splat(intercepts[6]);
        T score7 = T.Splat(intercepts[7]);
        for (float* own = points.Values.Pointer + point; slopes < intercepts; slopes += width, own += step)
        {
            T coordinate = T.Load(own);
            score0.AddProduct(T.Splat(slopes[0]), coordinate);
            score1.AddProduct(T.Splat(slopes[1]), coordinate);
            score2.AddProduct(T.Splat(slopes[2]), coordinate);
            score3.AddProduct(T.Splat(slopes[3]), coordinate);
            score4.AddProduct(T.Splat(slopes[4]), coordinate);
            score5.AddProduct(T.Splat(slopes[5]), coordinate);
            score6.AddProduct(T.Splat(slopes[6]), coordinate);
            score7.AddProduct(T.Splat(slopes[7]), coordinate);
        }

        score0.Store(scores);
        score1.Store(scores + pitch);
        score2.Store(scores + (2 * pitch));
        score3.Store(scores + (3 * pitch));
        score4.Store(scores + (4 * pitch));
        score5.Store(scores + (5 * pitch));
        score6.Store(scores + (6 * pitch));
        score7.Store(scores + (7 * pitch));
    }
}
