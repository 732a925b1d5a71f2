using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Transforms;

/// <summary>Each count x becomes ln(1 + x RowTotal / its row's total), or 0 where that total is 0.</summary>
/// <param name="Values">[Rows][Columns], updated.</param>
/// <param name="Rows">Of the table.</param>
/// <param name="Columns">Likewise, with the padding.</param>
/// <param name="Totals">[row][its total, and three floats of padding].</param>
/// <param name="RowTotal">What every row is scaled to.</param>
internal readonly unsafe record struct LogCounts(
    View<float> Values,
    int Rows,
    int Columns,
    View<float> Totals,
    float RowTotal
) : IMap
{
    public int Cost => 32;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        float total = *Totals.At(row, 4);
        float scale = total > 0 ? RowTotal / total : 0f;
        float* counts = Values.At(row, Columns) + column;
        LaneMath.Log(T.Fma(T.Load(counts), T.Splat(scale), T.Splat(1))).Store(counts);
    }
}
