using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Numerics;

/// <summary>Lays points out for the clustering kernels: [dimension][point].</summary>
internal static class DevicePoints
{
    private const int FloatsPerCacheLine = 16;

    /// <summary>Bounds the copy on the host.</summary>
    private const int MaxFloatsAtOnce = 1 << 22;

    /// <summary>
    /// An odd number of cache lines, so that the dimensions of a point do not compete for one cache set.
    /// </summary>
    public static int PitchFor(int points) => Sizes.RoundUp(points, FloatsPerCacheLine) | FloatsPerCacheLine;

    /// <summary>Transposes tables of one shape into the layout where a lane is a point, one after the other.</summary>
    public static PointColumns Upload(Arena arena, params FloatMatrix[] tables)
    {
        int pitch = PitchFor(tables[0].Rows);
        int dimensions = tables[0].Columns;
        DeviceArray<float> values = arena.AllocateUnset<float>((long)tables.Length * dimensions * pitch);
        var columns = new FloatMatrix(Math.Min(dimensions, 1 + (MaxFloatsAtOnce / pitch)), pitch);
        foreach ((int index, FloatMatrix table) in tables.Index())
        {
            for (int first = 0; first < dimensions; first += columns.Rows)
            {
                int count = Math.Min(columns.Rows, dimensions - first);
                arena.Backend.Host.ParallelRanges(table.Rows, (start, end) =>
                    Transpose(table, start..end, first, count, columns)
                );
                values.Write(
                    columns.Values.AsSpan(0, count * pitch),
                    offset: (((long)index * dimensions) + first) * pitch
                );
            }
        }
        return new PointColumns(values, dimensions, pitch);
    }

    /// <summary>[Pitch]: 1 for each point, and 0 beyond the last.</summary>
    public static DeviceArray<float> UploadPresence(Arena arena, int points)
    {
        float[] presence = new float[PitchFor(points)];
        presence.AsSpan(0, points).Fill(1);
        return arena.Upload<float>(presence);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Transpose(FloatMatrix table, Range points, int firstDimension, int count, FloatMatrix columns)
    {
        float[] target = columns.Values;
        int pitch = columns.Columns;
        for (int point = points.Start.Value; point < points.End.Value; point++)
        {
            Span<float> row = table[point].Slice(firstDimension, count);
            for (int dimension = 0; dimension < row.Length; dimension++)
            {
                target[(dimension * pitch) + point] = row[dimension];
            }
        }
    }
}
