using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>Target [Left.Rows][Columns] = Left Right, for a sparse Left.</summary>
internal readonly unsafe record struct SparseProduct(
    SparseView Left,
    View<float> Right,
    int Columns,
    View<float> Target
) : IMap
{
    public int Rows => Left.Rows;

    public int Cost => 2 + (2 * (Left.Entries / Left.Rows));

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int entry = Left.Offsets[row];
        int end = Left.Offsets[row + 1];
        int* indices = Left.Indices;
        float* values = Left.Values;
        float* right = Right.Pointer + column;
        T even = default;
        T odd = default;
        for (; entry + 1 < end; entry += 2)
        {
            even.AddProduct(T.Splat(values[entry]), T.Load(right + ((long)indices[entry] * Columns)));
            odd.AddProduct(T.Splat(values[entry + 1]), T.Load(right + ((long)indices[entry + 1] * Columns)));
        }

        if (entry < end)
        {
            even.AddProduct(T.Splat(values[entry]), T.Load(right + ((long)indices[entry] * Columns)));
        }

        (even + odd).Store(Target.At(row, Columns) + column);
    }
}
