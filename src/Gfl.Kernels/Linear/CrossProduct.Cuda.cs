using Gfl.Kernels.Backends;
using ILGPU;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Linear;

/// <summary>
/// A group makes 64 by 16 entries of a block's product, four by four to a thread, from slabs in shared memory.
/// </summary>
internal readonly unsafe partial record struct CrossProduct
{
    private const int SlabRows = 32;
    private const int LeftQuads = 16;
    private const int RightQuads = 4;

    private int LeftTiles => XMath.DivRoundUp(Left.Count, 4 * LeftQuads);

    private int RightTiles => XMath.DivRoundUp(Right.Count, 4 * RightQuads);

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(this, checked(BlocksFor(Length) * LeftTiles * RightTiles), workOfThread: 4 * 4 * 2 * Block);

    public void RunThread(int group)
    {
        var left = SharedRows.Allocate(SlabRows, LeftQuads);
        var right = SharedRows.Allocate(SlabRows, RightQuads);
        int block = group / RightTiles / LeftTiles;
        int firstLeft = group / RightTiles % LeftTiles * 4 * LeftQuads;
        int firstRight = group % RightTiles * 4 * RightQuads;
        int leftQuad = Group.IdxX / RightQuads;
        int rightQuad = Group.IdxX % RightQuads;
        bool hasEntries = firstLeft + (4 * leftQuad) < Left.Count && firstRight + (4 * rightQuad) < Right.Count;

        FourQuads sums = default;
        int end = Math.Min(Length, (block + 1) * Block);
        for (int row = block * Block; row < end; row += SlabRows)
        {
            Group.Barrier();
            left.Fill(Left.At(row) + firstLeft, Left.Pitch, end - row, Left.Count - firstLeft);
            right.Fill(Right.At(row) + firstRight, Right.Pitch, end - row, Right.Count - firstRight);
            Group.Barrier();
            sums += FourQuads.OuterProducts(
                left.Start + leftQuad,
                left.Pitch,
                right.Start + rightQuad,
                right.Pitch,
                hasEntries ? SlabRows : 0
            );
        }

        if (hasEntries)
        {
            long termRow = ((long)block * Left.Count) + firstLeft + (4 * leftQuad);
            sums.Store(Terms.At(termRow, Right.Count) + firstRight + (4 * rightQuad), Right.Count);
        }
    }
}
