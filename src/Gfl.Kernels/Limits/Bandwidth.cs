using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Limits;

/// <summary>A += B + C. Over arrays far larger than any cache, it is the memory limit of a device.</summary>
internal readonly unsafe record struct Bandwidth(View<float> A, View<float> B, View<float> C, int Columns) : IMap
{
    public int Rows => 1;

    public int Cost => 1;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T sum = T.Load(A.Pointer + column) + T.Load(B.Pointer + column) + T.Load(C.Pointer + column);
        sum.Store(A.Pointer + column);
    }
}
