using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>Finds the points that are least like some others.</summary>
internal static class FarthestPoints
{
    /// <summary>Points that each lie farthest from the given centres and from those found before.</summary>
    public static int[] Find(Backend backend, FloatMatrix points, FloatMatrix centres, int count)
    {
        using var arena = new Arena(backend);
        PointColumns columns = DevicePoints.Upload(arena, points);
        DeviceArray<int> labels = arena.AllocateUnset<int>(columns.Pitch);
        DeviceArray<float> distances = arena.AllocateUnset<float>(columns.Pitch);
        float[] latest = new float[points.Rows];
        float[] nearest = new float[points.Rows];
        Array.Fill(nearest, float.MaxValue);

        int[] found = new int[count];
        for (int index = 0; index < count; index++)
        {
            FloatMatrix added = index == 0 ? centres : points.Select([found[index - 1]]);
            arena.Backend.Map(new NearestCentre(columns, arena.Share(added.Values), added.Rows, labels, distances));
            distances.Read(latest);
            found[index] = KeepNearer(nearest, latest);
        }
        return found;
    }

    /// <summary>
    /// Lowers each distance to the latest, and returns the point whose distance is then the greatest.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static int KeepNearer(float[] nearest, float[] latest)
    {
        int farthest = 0;
        for (int point = 0; point < nearest.Length; point++)
        {
            nearest[point] = float.MinNative(nearest[point], latest[point]);
            if (nearest[point] > nearest[farthest])
            {
                farthest = point;
            }
        }
        return farthest;
    }
}
