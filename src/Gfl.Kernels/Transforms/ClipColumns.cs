using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Transforms;

/// <summary>Clips each column to its limit around its median, and notes how far out each row went.</summary>
/// <param name="Values">[Rows][Width], updated.</param>
/// <param name="Rows">Of the table.</param>
/// <param name="Width">Its columns, with the padding.</param>
/// <param name="Medians">[Width].</param>
/// <param name="Limits">[Width]: the greatest distance from the median, which may be infinite.</param>
/// <param name="Outlyingness">
/// [row][4]: the greatest distance in every fourth column, in multiples of the limit.
/// </param>
internal readonly unsafe record struct ClipColumns(
    View<float> Values,
    int Rows,
    int Width,
    View<float> Medians,
    View<float> Limits,
    View<float> Outlyingness
) : IMap
{
    public int Columns => 4;

    public int Cost => 6 * Width;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        float* values = Values.At(row, Width);
        T farthest = default;
        for (; column < Width; column += Columns)
        {
            T value = T.Load(values + column);
            T median = T.Load(Medians.Pointer + column);
            T limit = T.Load(Limits.Pointer + column);
            T distance = T.Max(value - median, median - value);
            T onLimit = T.IfLess(value, median, median - limit, median + limit);
            T.IfLess(limit, distance, onLimit, value).Store(values + column);
            farthest = T.Max(farthest, distance / limit);
        }

        farthest.Store(Outlyingness.At(row, Columns));
    }
}
