using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// A tall table times a small matrix: Target [Rows][Columns] = Left [Rows][Inner] Right [Inner][Columns].
/// </summary>
internal readonly unsafe record struct RowProduct(
    View<float> Left,
    int Rows,
    int Inner,
    View<float> Right,
    int Columns,
    View<float> Target
) : IMap
{
    public int Cost => Inner;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        float* left = Left.At(row, Inner);
        float* right = Right.Pointer + column;
        T sum = default;
        for (int k = 0; k < Inner; k++, right += Columns)
        {
            sum.AddProduct(T.Splat(left[k]), T.Load(right));
        }

        sum.Store(Target.At(row, Columns) + column);
    }
}
