namespace Gfl.Kernels.Lanes;

/// <summary>
/// One CUDA thread's float or one SIMD register, so that a formula is written once for both.
/// The members named after bits, and the bitwise operators, treat each lane as an unsigned integer.
/// </summary>
internal interface ILanes<T> : IArithmetic<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T operator ^(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator <<(T a, int count);

    static abstract T operator >>>(T a, int count);

    /// <summary>The larger value. With a NaN the result depends on the hardware.</summary>
    static abstract T Max(T a, T b);

    static abstract T Sqrt(T a);

    /// <summary>a &lt; b ? then : otherwise.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>gate &gt; 0 ? value : 0.</summary>
    static abstract T WherePositive(T gate, T value);

    static abstract T Bits(uint bits);

    static abstract T AddBits(T a, T b);

    /// <summary>The two halves of the 64-bit product.</summary>
    static abstract T MultiplyBits(T a, uint factor, out T low);

    /// <summary>The value of an integer below 2^31.</summary>
    static abstract T BitsToFloat(T a);

    /// <summary>
    /// this += a b. With many running sums, the copies that <c>Fma</c> makes cause the JIT to spill registers.
    /// </summary>
    void AddProduct(T a, T b);
}
