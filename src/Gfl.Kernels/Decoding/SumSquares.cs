using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>The first level of a squared norm: Terms[block][column] sums the squares in 64 rows of 32 values.</summary>
internal readonly unsafe record struct SumSquares(View<float> Values, int Length, View<float> Terms) : IMap
{
    public const int Width = 32;

    private const int Block = 64 * Width;

    public int Rows => RowsFor(Length);

    public int Columns => Width;

    public int Cost => Block / Width;

    public static int RowsFor(int length) => Sizes.CeilingDivide(length, Block);

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        for (int index = (row * Block) + column; index < Math.Min(Length, (row + 1) * Block); index += Width)
        {
            T value = T.Load(Values.Pointer + index);
            sum = T.Fma(value, value, sum);
        }

        sum.Store(Terms.At(row, Width) + column);
    }
}
