using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>target = sum.</summary>
internal readonly unsafe struct Assign(float* target, nint pitch) : IEpilogue
{
    [MethodImpl(AggressiveInlining)]
    public void Finish<T>(nint row, nint column, T sum)
        where T : unmanaged, ILanes<T> => sum.Store(target + (row * pitch) + column);
}

/// <summary>target += sum.</summary>
internal readonly unsafe struct AddTo(float* target, nint pitch) : IEpilogue
{
    [MethodImpl(AggressiveInlining)]
    public void Finish<T>(nint row, nint column, T sum)
        where T : unmanaged, ILanes<T>
    {
        float* entry = target + (row * pitch) + column;
        (T.Load(entry) + sum).Store(entry);
    }
}

/// <summary>The backward pass through a ReLU, in place: activation = activation > 0 ? sum : 0.</summary>
internal readonly unsafe struct ThroughRelu(float* activations, nint pitch) : IEpilogue
{
    [MethodImpl(AggressiveInlining)]
    public void Finish<T>(nint row, nint column, T sum)
        where T : unmanaged, ILanes<T>
    {
        float* entry = activations + (row * pitch) + column;
        T.WherePositive(T.Load(entry), sum).Store(entry);
    }
}
