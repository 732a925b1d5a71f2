using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// Target [Left.Rows][Columns] = Left Right, for a sparse Left. The CPU takes up to four vectors of columns at a time,
/// so that an entry of Left is read once for all of them.
/// </summary>
internal readonly unsafe record struct SparseProduct(
    SparseView Left,
    View<float> Right,
    int Columns,
    View<float> Target
) : IOperation, IKernel, IRowTerms
{
    private const int ProductsPerTask = 1 << 17;
    private const int MaxVectors = 4;

    public int Rows => Left.Rows;

    public int Tasks => Sizes.CeilingDivide(Left.Rows, RowsPerTask);

    public int LaneMultiple => Columns;

    private int RowsPerTask => 1 + (ProductsPerTask / Columns / (2 + (Left.Entries / Math.Max(1, Left.Rows))));

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        int first = task * RowsPerTask;
        int end = (int)Math.Min(Left.Rows, (long)first + RowsPerTask);
        for (int column = 0; column < Columns; column += MaxVectors * T.Count)
        {
            switch ((Columns - column) / T.Count)
            {
                case 1:
                    MultiplyRows<T, Constant1>(first, end, column);
                    break;
                case 2:
                    MultiplyRows<T, Constant2>(first, end, column);
                    break;
                case 3:
                    MultiplyRows<T, Constant3>(first, end, column);
                    break;
                default:
                    MultiplyRows<T, Constant4>(first, end, column);
                    break;
            }
        }
    }

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(this, RowSums.GroupsByThread(Rows, Columns), RowSums.WorkOfThread(Left.Entries / Math.Max(1, Rows)));

    public void RunThread(int group) => RowSums.ByThread(this, group);

    public int First(int row) => Left.Offsets[row];

    public int End(int row) => Left.Offsets[row + 1];

    public Float4 Term(int row, int term, int column) =>
        Float4.Splat(Left.Values[term]) * Float4.Load(Right.At(Left.Indices[term], Columns) + column);

    public void Finish(int row, int column, Float4 sum) => sum.Store(Target.At(row, Columns) + column);

    [MethodImpl(AggressiveInlining)]
    private static void Add<T, TVectors>(float value, float* right, ref T sum0, ref T sum1, ref T sum2, ref T sum3)
        where T : unmanaged, ILanes<T>
        where TVectors : struct, IConstant
    {
        T factor = T.Splat(value);
        sum0.AddProduct(factor, T.Load(right));
        if (TVectors.Value > 1)
        {
            sum1.AddProduct(factor, T.Load(right + T.Count));
        }

        if (TVectors.Value > 2)
        {
            sum2.AddProduct(factor, T.Load(right + (2 * T.Count)));
        }

        if (TVectors.Value > 3)
        {
            sum3.AddProduct(factor, T.Load(right + (3 * T.Count)));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MultiplyRows<T, TVectors>(int first, int end, int column)
        where T : unmanaged, ILanes<T>
        where TVectors : struct, IConstant
    {
        SparseProduct local = this;
        for (int row = first; row < end; row++)
        {
            local.MultiplyRow<T, TVectors>(row, column);
        }
    }

    /// <summary>Even and odd entries have sums of their own, which hides the latency.</summary>
    [MethodImpl(AggressiveInlining)]
    private void MultiplyRow<T, TVectors>(int row, int column)
        where T : unmanaged, ILanes<T>
        where TVectors : struct, IConstant
    {
        long entry = Left.Offsets[row];
        long end = Left.Offsets[row + 1];
        long pitch = Columns;
        int* indices = Left.Indices;
        float* values = Left.Values;
        float* right = Right.Pointer + column;
        T even0 = default;
        T even1 = default;
        T even2 = default;
        T even3 = default;
        T odd0 = default;
        T odd1 = default;
        T odd2 = default;
        T odd3 = default;
        for (; entry + 1 < end; entry += 2)
        {
            Add<T, TVectors>(
                values[entry],
                right + (indices[entry] * pitch),
                ref even0,
                ref even1,
                ref even2,
                ref even3
            );
            Add<T, TVectors>(
                values[entry + 1],
                right + (indices[entry + 1] * pitch),
                ref odd0,
                ref odd1,
                ref odd2,
                ref odd3
            );
        }

        if (entry < end)
        {
            Add<T, TVectors>(
                values[entry],
                right + (indices[entry] * pitch),
                ref even0,
                ref even1,
                ref even2,
                ref even3
            );
        }

        float* target = Target.At(row, Columns) + column;
        (even0 + odd0).Store(target);
        if (TVectors.Value > 1)
        {
            (even1 + odd1).Store(target + T.Count);
        }

        if (TVectors.Value > 2)
        {
            (even2 + odd2).Store(target + (2 * T.Count));
        }

        if (TVectors.Value > 3)
        {
            (even3 + odd3).Store(target + (3 * T.Count));
        }
    }
}

/// <summary>A matrix in compressed rows: row r has the entries from Offsets[r] up to Offsets[r + 1].</summary>
internal readonly record struct SparseView(
    int Rows,
    int Entries,
    View<int> Offsets,
    View<int> Indices,
    View<float> Values
);
