namespace Gfl.Kernels.Lanes;

/// <summary>A few floats that are added and multiplied side by side.</summary>
internal unsafe interface IArithmetic<T>
    where T : unmanaged, IArithmetic<T>
{
    static abstract int Count { get; }

    static abstract T Load(float* source);

    static abstract T Splat(float value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>a b + c, fused where the hardware can.</summary>
    static abstract T Fma(T a, T b, T c);

    void Store(float* target);
}

/// <summary>Exactly four floats, for sums across a row.</summary>
internal interface IQuad<T> : IArithmetic<T>
    where T : unmanaged, IQuad<T>
{
    float Sum { get; }

    static abstract T Of(float x, float y, float z, float w);
}
