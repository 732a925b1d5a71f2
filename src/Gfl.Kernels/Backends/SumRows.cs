using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>
/// One level of an ordered tree reduction: Target[g] = the sum of Source rows [g Radix, (g + 1) Radix).
/// </summary>
internal readonly unsafe record struct SumRows(View<float> Source, int SourceRows, int Columns, View<float> Target)
    : IMap
{
    public const int Radix = 64;

    public int Rows => Sizes.CeilingDivide(SourceRows, Radix);

    public int Cost => Radix;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        int end = Math.Min(SourceRows, (row + 1) * Radix);
        for (int source = row * Radix; source < end; source++)
        {
            sum += T.Load(Source.At(source, Columns) + column);
        }

        sum.Store(Target.At(row, Columns) + column);
    }
}
