using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// A tall table times a small matrix: Target [Rows][Columns] = Left [Rows][Inner] Right [Inner][Columns]. Columns is a
/// multiple of 4, and on a GPU so is Inner.
/// </summary>
internal readonly unsafe partial record struct RowProduct(
    View<float> Left,
    int Rows,
    int Inner,
    View<float> Right,
    int Columns,
    View<float> Target
) : IOperation, IKernel
{
    /// <summary>Whole tiles of either height.</summary>
    private const int RowsPerPanel = 24;
    private const int ProductsPerTask = 1 << 19;

    public int Tasks => Sizes.CeilingDivide(Rows, RowsPerTask);

    public int LaneMultiple => Columns;

    private int RowsPerTask => RowsPerPanel * (1 + (ProductsPerTask / RowsPerPanel / Inner / Math.Max(16, Columns)));

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        int first = task * RowsPerTask;
        int rows = Math.Min(RowsPerTask, Rows - first);
        var left = Strided.RowMajor(Left.At(first, Inner), Inner);
        PanelProduct.Multiply<T>(left, Right, rows, Columns, Inner, Target.At(first, Columns));
    }
}
