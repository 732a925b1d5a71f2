using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// Left' Right for every block of rows, as Terms [block][Left.Count][Right.Count]. Right has a multiple of 4 columns,
/// and on a GPU so has Left. If Right is a part of its table, it has at most <see cref="MaxColumnsOfPart"/>.
/// </summary>
internal readonly unsafe partial record struct CrossProduct(
    ColumnRange Left,
    ColumnRange Right,
    int Length,
    View<float> Terms
) : IOperation, IKernel
{
    /// <summary>A block of so many fits a task's scratch, beside a panel of Left.</summary>
    public const int MaxColumnsOfPart = 64;

    private const int Block = 256;

    /// <summary>Whole tiles of either height, and whole cache lines of Left.</summary>
    private const int LeftColumnsPerPanel = 96;
    private const int ProductsPerTask = 1 << 18;

    public int Tasks => Sizes.CeilingDivide(BlocksFor(Length), BlocksPerTask) * Panels;

    public int LaneMultiple => Right.Count;

    private int Panels => Sizes.CeilingDivide(Left.Count, LeftColumnsPerPanel);

    private int BlocksPerTask => 1 + (ProductsPerTask / Block / Left.Count / Math.Max(16, Right.Count));

    public static int BlocksFor(int length) => Sizes.CeilingDivide(length, Block);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        int firstColumn = task % Panels * LeftColumnsPerPanel;
        ColumnRange panel = Left.Slice(firstColumn, Math.Min(LeftColumnsPerPanel, Left.Count - firstColumn));
        int firstBlock = task / Panels * BlocksPerTask;
        int end = Math.Min(BlocksFor(Length), firstBlock + BlocksPerTask);
        for (int block = firstBlock; block < end; block++)
        {
            int first = block * Block;
            int depth = Math.Min(Block, Length - first);
            var left = Strided.Transposed(Packed(panel, first, depth, scratch), panel.Count);
            float* right = Packed(Right, first, depth, scratch + (Block * LeftColumnsPerPanel));
            float* terms = Terms.At(((long)block * Left.Count) + firstColumn, Right.Count);
            PanelProduct.Multiply<T>(left, right, panel.Count, Right.Count, depth, terms);
        }
    }

    /// <summary>
    /// Some rows end to end, copied if they are not so already. In a wide table, the product would wait for memory at
    /// every row.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static float* Packed(ColumnRange columns, int first, int rows, float* room)
    {
        const int RowsAhead = 8;
        const int FloatsPerLine = 16;
        if (columns.Count == columns.Pitch)
        {
            return columns.At(first);
        }

        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns.Count; column += FloatsPerLine)
            {
                Prefetch.Line(columns.At(first + row + RowsAhead) + column);
            }

            var target = new Span<float>(room + (row * columns.Count), columns.Count);
            new Span<float>(columns.At(first + row), columns.Count).CopyTo(target);
        }

        return room;
    }
}
