using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// A tall table times a small matrix: Target [Rows][Columns] = Left [Rows][Inner] Right [Inner][Columns]. Columns is a
/// multiple of 4.
/// </summary>
internal readonly unsafe record struct RowProduct(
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

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, (long)Rows * Columns);

    public void RunThread()
    {
        long row = GpuThread.GlobalIndex / Columns;
        if (row < Rows)
        {
            float* left = Left.At(row, Inner);
            float* right = Right.Pointer + (GpuThread.GlobalIndex - (row * Columns));
            float sum = 0;
            for (int k = 0; k < Inner; k++, right += Columns)
            {
                sum += left[k] * *right;
            }
            Target[GpuThread.GlobalIndex] = sum;
        }
    }
}
