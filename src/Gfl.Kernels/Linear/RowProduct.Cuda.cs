using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Linear;

/// <summary>A group makes 128 rows by 16 columns, from slabs of both factors in shared memory.</summary>
internal readonly unsafe partial record struct RowProduct
{
    private const int TileRows = 128;
    private const int TileColumns = 16;
    private const int SlabQuads = 4;

    /// <summary>Two threads share a row. See <see cref="Octet"/>.</summary>
    private const int Half = TileColumns / 8;
    private const int RowStep = TileRows / 4;

    private int ColumnTiles => XMath.DivRoundUp(Columns, TileColumns);

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(
            this,
            Sizes.CeilingDivide(Rows, TileRows) * ColumnTiles,
            RegisterTile.Work(Sizes.RoundUp(Inner, 4 * SlabQuads))
        );

    public void RunThread(int group)
    {
        var left = SharedRows.Allocate(TileRows, SlabQuads);
        var right = Quads.Allocate(4 * SlabQuads * 2 * Half);
        int firstRow = group / ColumnTiles * TileRows;
        int firstColumn = group % ColumnTiles * TileColumns;
        int ownRow = Group.IdxX / Half;
        int ownQuad = Group.IdxX % Half;

        RegisterTile sums = default;
        for (int k = 0; k < Inner; k += 4 * SlabQuads)
        {
            Group.Barrier();
            left.Fill(Left.At(firstRow, Inner) + k, Inner, Rows - firstRow, Inner - k);
            right[Group.IdxX] = RightQuad(k + (Group.IdxX / (2 * Half)), firstColumn + (4 * (Group.IdxX % (2 * Half))));
            Group.Barrier();
            sums = sums.Plus(
                left.Row(ownRow),
                RowStep * left.Pitch,
                right + ownQuad,
                bandPitch: 8 * Half,
                Half,
                SlabQuads
            );
        }

        int row = firstRow + ownRow;
        int column = firstColumn + (4 * ownQuad);
        Store(sums.First, row, column);
        Store(sums.Second, row + RowStep, column);
        Store(sums.Third, row + (2 * RowStep), column);
        Store(sums.Fourth, row + (3 * RowStep), column);
    }

    private Float4 RightQuad(int k, int column) =>
        k < Inner && column < Columns ? Float4.Load(Right.At(k, Columns) + column) : default;

    private void Store(Octet values, int row, int column)
    {
        if (row < Rows && column < Columns)
        {
            values.Low.Store(Target.At(row, Columns) + column);
        }
        if (row < Rows && column + (4 * Half) < Columns)
        {
            values.High.Store(Target.At(row, Columns) + column + (4 * Half));
        }
    }
}
