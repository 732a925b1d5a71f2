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

/// <summary>The backward pass through a layer, whose gradient takes the place of its values.</summary>
internal readonly unsafe struct BackThrough<TActivation>(float* activations, nint pitch) : IEpilogue
    where TActivation : struct, IActivation
{
    [MethodImpl(AggressiveInlining)]
    public void Finish<T>(nint row, nint column, T sum)
        where T : unmanaged, ILanes<T>
    {
        float* entry = activations + (row * pitch) + column;
        TActivation.Back(T.Load(entry), sum).Store(entry);
    }
}

/// <summary>
/// What becomes of the entries of a product, so that biases and activations cost no pass of their own.
/// </summary>
internal interface IEpilogue
{
    void Finish<T>(nint row, nint column, T sum)
        where T : unmanaged, ILanes<T>;
}
