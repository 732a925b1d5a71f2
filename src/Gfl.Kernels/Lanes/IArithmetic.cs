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

    static abstract T operator /(T a, T b);

    /// <summary>a b + c, fused where the hardware can.</summary>
    static abstract T Fma(T a, T b, T c);

    void Store(float* target);
}

/// <summary>One or more SIMD registers of a CPU.</summary>
internal interface IRegisters<T> : IArithmetic<T>
    where T : unmanaged, IRegisters<T>
{
    /// <summary>Adds the upper half to the lower until four floats are left, which is one order at any width.</summary>
    static abstract Simd128 Fold(T a);
}

/// <summary>Exactly four floats, for sums across a row.</summary>
internal interface IQuad<T> : IArithmetic<T>
    where T : unmanaged, IQuad<T>
{
    float Sum { get; }

    static abstract T Of(float x, float y, float z, float w);
}
