using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// Left' Right for every block of rows, as Terms [block][LeftColumns][Columns]. Columns is a multiple of 4, and on a
/// GPU so is LeftColumns.
/// </summary>
internal readonly unsafe partial record struct CrossProduct(
    View<float> Left,
    int LeftColumns,
    View<float> Right,
    int Columns,
    int Length,
    View<float> Terms
) : IOperation, IKernel
{
    private const int Block = 256;

    /// <summary>Whole tiles of either height, and whole cache lines of Left.</summary>
    private const int LeftColumnsPerPanel = 96;
    private const int ProductsPerTask = 1 << 18;

    public int Tasks => Sizes.CeilingDivide(BlocksFor(Length), BlocksPerTask) * Panels;

    public int LaneMultiple => Columns;

    private int Panels => Sizes.CeilingDivide(LeftColumns, LeftColumnsPerPanel);

    private int BlocksPerTask => 1 + (ProductsPerTask / Block / LeftColumns / Math.Max(16, Columns));

    public static int BlocksFor(int length) => Sizes.CeilingDivide(length, Block);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        int firstColumn = task % Panels * LeftColumnsPerPanel;
        int leftColumns = Math.Min(LeftColumnsPerPanel, LeftColumns - firstColumn);
        int firstBlock = task / Panels * BlocksPerTask;
        int end = Math.Min(BlocksFor(Length), firstBlock + BlocksPerTask);
        for (int block = firstBlock; block < end; block++)
        {
            int first = block * Block;

            float* terms = Terms.At(((long)block * LeftColumns) + firstColumn, Columns);
            int depth = Math.Min(Block, Length - first);
            float* panel = Left.At(first, LeftColumns) + firstColumn;
            Strided left =
                Panels == 1 ? Strided.Transposed(panel, LeftColumns) : Pack(panel, depth, leftColumns, scratch);
            PanelProduct.Multiply<T>(left, Right.At(first, Columns), leftColumns, Columns, depth, terms);
        }
    }

    /// <summary>In a wide table, the product would wait for memory at every row of a panel.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Strided Pack(float* panel, int rows, int columns, float* scratch)
    {
        const int RowsAhead = 8;
        const int FloatsPerLine = 16;
        for (int row = 0; row < rows; row++, panel += LeftColumns)
        {
            for (int column = 0; column < columns; column += FloatsPerLine)
            {
                Prefetch.Line(panel + ((long)RowsAhead * LeftColumns) + column);
            }

            new Span<float>(panel, columns).CopyTo(new Span<float>(scratch + (row * columns), columns));
        }

        return Strided.Transposed(scratch, columns);
    }
}
