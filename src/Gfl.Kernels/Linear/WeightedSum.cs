using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>Target = FirstWeight First + SecondWeight Second, entry by entry. Target may be either.</summary>
internal readonly unsafe record struct WeightedSum(
    int Rows,
    int Columns,
    float FirstWeight,
    View<float> First,
    float SecondWeight,
    View<float> Second,
    View<float> Target
) : IMap
{
    public int Cost => 1;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        long entry = ((long)row * Columns) + column;
        T first = T.Splat(FirstWeight) * T.Load(First.Pointer + entry);
        T.Fma(T.Splat(SecondWeight), T.Load(Second.Pointer + entry), first).Store(Target.Pointer + entry);
    }
}
