using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Transforms;

/// <summary>Each value becomes its row's weight times min((value - centre) scale, Ceiling).</summary>
/// <param name="Values">[Rows][Columns], updated.</param>
/// <param name="Rows">Of the table.</param>
/// <param name="Columns">Likewise, with the padding.</param>
/// <param name="Weights">[Rows].</param>
/// <param name="Centres">[Columns].</param>
/// <param name="Scales">[Columns].</param>
/// <param name="Ceiling">May be infinite.</param>
internal readonly unsafe record struct Standardise(
    View<float> Values,
    int Rows,
    int Columns,
    View<float> Weights,
    View<float> Centres,
    View<float> Scales,
    float Ceiling
) : IMap
{
    public int Cost => 8;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        float* values = Values.At(row, Columns) + column;
        T score = (T.Load(values) - T.Load(Centres.Pointer + column)) * T.Load(Scales.Pointer + column);
        T ceiling = T.Splat(Ceiling);
        (T.Splat(Weights[row]) * T.IfLess(ceiling, score, ceiling, score)).Store(values);
    }
}
