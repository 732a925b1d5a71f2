using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Target = each row's weight times ln(Shares + Doubt). Both tables are [Rows][Columns].</summary>
internal readonly unsafe record struct LogShares(
    View<float> Shares,
    int Rows,
    int Columns,
    float Doubt,
    View<float> Weights,
    View<float> Target
) : IMap
{
    public int Cost => 24;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T share = T.Load(Shares.At(row, Columns) + column);
        (T.Splat(Weights[row]) * LaneMath.Log(share + T.Splat(Doubt))).Store(Target.At(row, Columns) + column);
    }
}
