namespace Gfl.Kernels.Lanes;

/// <summary>Two registers as one of twice the width. See <see cref="WholeRows"/>.</summary>
internal readonly unsafe struct Pair<T>(T lower, T upper) : IRegisters<Pair<T>>
    where T : unmanaged, IRegisters<T>
{
    private readonly T lower = lower;
    private readonly T upper = upper;

    public static int Count => 2 * T.Count;

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator +(Pair<T> a, Pair<T> b) => new(a.lower + b.lower, a.upper + b.upper);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator -(Pair<T> a, Pair<T> b) => new(a.lower - b.lower, a.upper - b.upper);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator *(Pair<T> a, Pair<T> b) => new(a.lower * b.lower, a.upper * b.upper);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator /(Pair<T> a, Pair<T> b) => new(a.lower / b.lower, a.upper / b.upper);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Load(float* source) => new(T.Load(source), T.Load(source + T.Count));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Splat(float value) => new(T.Splat(value), T.Splat(value));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Fma(Pair<T> a, Pair<T> b, Pair<T> c) =>
        new(T.Fma(a.lower, b.lower, c.lower), T.Fma(a.upper, b.upper, c.upper));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Fold(Pair<T> a) => T.Fold(a.lower + a.upper);

    [MethodImpl(AggressiveInlining)]
    public void Store(float* target)
    {
        lower.Store(target);
        upper.Store(target + T.Count);
    }
}
