using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>The first level of a squared norm: Terms[block][column] sums the squares in 64 rows of 32 values.</summary>
internal readonly unsafe record struct SumSquares(View<float> Values, int Length, View<float> Terms)
    : IMap,
        IOwnLaunch,
        IRowTerms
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

    public void Launch(GpuBackend gpu) => RowSums.LaunchByGroup(gpu, this, termsOfRow: Block / Width);

    public void RunThread(int group) => RowSums.ByGroup(this, group);

    public int First(int row) => row * (Block / Width);

    public int End(int row) => Math.Min(Length, (row + 1) * Block) / Width;

    public Float4 Term(int row, int term, int column)
    {
        var values = Float4.Load(Values.At(term, Width) + column);
        return values * values;
    }

    public void Finish(int row, int column, Float4 sum) => sum.Store(Terms.At(row, Width) + column);
}
