using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Linear;

/// <summary>
/// A piece of a table in a group's shared memory. An odd pitch spreads the rows over the memory banks.
/// </summary>
internal readonly unsafe struct SharedRows(Quads start, int rows, int quads)
{
    public readonly Quads Start = start;

    /// <summary>In quads.</summary>
    public int Pitch => PitchOf(quads);

    public static int PitchOf(int quads) => quads | 1;

    public static int Length(int rows, int quads) => rows * PitchOf(quads);

    public static SharedRows Allocate(int rows, int quads) => new(Quads.Allocate(Length(rows, quads)), rows, quads);

    public Quads Row(int row) => Start + (row * Pitch);

    /// <summary>
    /// The group copies a corner of a table here, to be read after a barrier. Beyond the table lie zeros.
    /// </summary>
    /// <param name="corner">In global memory.</param>
    /// <param name="pitch">Of the table, in floats.</param>
    /// <param name="rowsLeft">From the corner to the table's end.</param>
    /// <param name="columnsLeft">Likewise, a multiple of 4.</param>
    public void Fill(float* corner, int pitch, int rowsLeft, int columnsLeft)
    {
        for (int entry = Group.IdxX; entry < rows * quads; entry += GpuBackend.GroupSize)
        {
            int row = entry / quads;
            int quad = entry % quads;
            bool isInside = row < rowsLeft && 4 * quad < columnsLeft;
            Start[(row * Pitch) + quad] = isInside ? Float4.Load(corner + ((long)row * pitch) + (4 * quad)) : default;
        }
    }
}
