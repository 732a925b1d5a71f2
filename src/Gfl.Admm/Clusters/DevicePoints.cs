using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Clusters;

/// <summary>Lays points out for the clustering kernels: [dimension][point].</summary>
internal static class DevicePoints
{
    private const int FloatsPerCacheLine = 16;

    /// <summary>
    /// An odd number of cache lines, so that the dimensions of a point do not compete for one cache set.
    /// </summary>
    public static int PitchFor(int points) => Sizes.RoundUp(points, FloatsPerCacheLine) | FloatsPerCacheLine;

    /// <summary>Transposes points into the layout where a lane is a point.</summary>
    public static PointColumns Upload(Arena arena, FloatMatrix points)
    {
        int pitch = PitchFor(points.Rows);
        DeviceArray<float> values = arena.Allocate<float>((long)pitch * points.Columns);
        float[] column = new float[points.Rows];
        for (int dimension = 0; dimension < points.Columns; dimension++)
        {
            for (int point = 0; point < column.Length; point++)
            {
                column[point] = points.Values[(point * points.Columns) + dimension];
            }

            values.Write(column, (long)dimension * pitch);
        }

        return new PointColumns(values, points.Columns, pitch);
    }
}
