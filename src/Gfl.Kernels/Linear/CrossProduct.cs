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
            var left = Strided.Transposed(Left.At(first, LeftColumns) + firstColumn, LeftColumns);
            float* terms = Terms.At(((long)block * LeftColumns) + firstColumn, Columns);
            int depth = Math.Min(Block, Length - first);
            PanelProduct.Multiply<T>(left, Right.At(first, Columns), leftColumns, Columns, depth, terms);
        }
    }
}
