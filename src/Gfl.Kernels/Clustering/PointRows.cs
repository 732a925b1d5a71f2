using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// A group's rows of a table [point][width] in shared memory, one for each thread. They travel as one run of quads, so
/// each float is read once however often its thread looks at it.
/// </summary>
internal readonly unsafe struct PointRows(Quads rows, int group)
{
    /// <summary>
    /// Wider tables would take so much shared memory that few groups could run. They are read in place.
    /// </summary>
    public const int MaxWidth = 24;

    /// <summary>Odd, so that the threads' rows start in different banks.</summary>
    private const int Pitch = MaxWidth + 1;

    /// <summary>This thread's row.</summary>
    public float* Own => rows.Floats + (Group.IdxX * Pitch);

    public static PointRows Allocate(int group) => new(Quads.Allocate(GpuBackend.GroupSize * Pitch / 4), group);

    /// <summary>To be read after a barrier.</summary>
    public void Load(View<float> table, int points, int width)
    {
        float* first = table.At(FirstPoint(), width);
        for (int entry = 4 * Group.IdxX; entry < Entries(points, width); entry += 4 * GpuBackend.GroupSize)
        {
            var values = Float4.Load(first + entry);
            int place = PlaceOf(entry, width);
            rows.Floats[place] = values.X;
            rows.Floats[place + 1] = values.Y;
            rows.Floats[place + 2] = values.Z;
            rows.Floats[place + 3] = values.W;
        }
    }

    /// <summary>After a barrier.</summary>
    public void Store(View<float> table, int points, int width)
    {
        float* first = table.At(FirstPoint(), width);
        for (int entry = 4 * Group.IdxX; entry < Entries(points, width); entry += 4 * GpuBackend.GroupSize)
        {
            int place = PlaceOf(entry, width);
            new Float4(
                rows.Floats[place],
                rows.Floats[place + 1],
                rows.Floats[place + 2],
                rows.Floats[place + 3]
            ).Store(first + entry);
        }
    }

    private int FirstPoint() => group * GpuBackend.GroupSize;

    private int Entries(int points, int width) => Math.Min(GpuBackend.GroupSize, points - FirstPoint()) * width;

    private static int PlaceOf(int entry, int width) => (entry / width * Pitch) + (entry % width);
}
