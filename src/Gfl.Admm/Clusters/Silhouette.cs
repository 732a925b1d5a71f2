using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Clusters;

internal static class Silhouette
{
    /// <summary>The cost is quadratic, so larger sets are scored on a random sample of this size.</summary>
    private const int MostPoints = 4096;

    /// <summary>The mean silhouette width, from -1 to 1, and 0 for a single cluster.</summary>
    public static double Score(Backend backend, FloatMatrix points, int[] labels, int seed)
    {
        int[] order =
        [
            .. new RandomStream(seed, RandomUse.Subsample)
                .Choose(MostPoints, points.Rows)
                .OrderBy(point => labels[point]),
        ];
        var starts = new List<int>();
        float[] gapless = new float[DevicePoints.PitchFor(order.Length)];
        for (int index = 0; index < order.Length; index++)
        {
            if (index == 0 || labels[order[index]] != labels[order[index - 1]])
            {
                starts.Add(index);
            }

            gapless[index] = starts.Count - 1;
        }

        if (starts.Count < 2)
        {
            return 0;
        }

        using var arena = new Arena(backend);
        DeviceArray<float> widths = arena.Allocate<float>(gapless.Length);
        backend.Map(
            new SilhouetteWidths(
                DevicePoints.Upload(arena, points.Select(order)),
                arena.Upload<float>(gapless),
                arena.Upload<int>([.. starts, order.Length]),
                starts.Count,
                widths
            )
        );
        return widths.ToArray().Take(order.Length).Average(width => (double)width);
    }
}
