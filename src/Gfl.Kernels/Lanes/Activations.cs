namespace Gfl.Kernels.Lanes;

/// <summary>A hidden layer's function f, as a type, so that each has kernels of its own. It is 0 at 0.</summary>
internal interface IActivation
{
    static abstract T Apply<T>(T x)
        where T : unmanaged, ILanes<T>;

    /// <summary>gradient f'(x), from the value f(x).</summary>
    static abstract T Back<T>(T value, T gradient)
        where T : unmanaged, ILanes<T>;
}

internal readonly struct Relu : IActivation
{
    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T x)
        where T : unmanaged, ILanes<T> => T.Max(x, default);

    [MethodImpl(AggressiveInlining)]
    public static T Back<T>(T value, T gradient)
        where T : unmanaged, ILanes<T> => T.WherePositive(value, gradient);
}

internal readonly struct Tanh : IActivation
{
    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T x)
        where T : unmanaged, ILanes<T> => LaneMath.Tanh(x);

    [MethodImpl(AggressiveInlining)]
    public static T Back<T>(T value, T gradient)
        where T : unmanaged, ILanes<T> => gradient * (T.Splat(1) - (value * value));
}
