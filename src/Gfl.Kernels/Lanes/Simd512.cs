using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gfl.Kernels.Lanes;

/// <summary>A 512-bit register of 16 floats.</summary>
internal unsafe struct Simd512(Vector512<float> value) : ILanes<Simd512>, IRegisters<Simd512>
{
    public Vector512<float> Value = value;

    public static int Count => 16;

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator +(Simd512 a, Simd512 b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator -(Simd512 a, Simd512 b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator *(Simd512 a, Simd512 b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator /(Simd512 a, Simd512 b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator ^(Simd512 a, Simd512 b) => new(a.Value ^ b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator &(Simd512 a, Simd512 b) => new(a.Value & b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator <<(Simd512 a, int count) => new((a.Value.AsUInt32() << count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd512 operator >>>(Simd512 a, int count) => new((a.Value.AsUInt32() >>> count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 Splat(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 Fma(Simd512 a, Simd512 b, Simd512 c) =>
        new Simd512(Vector512.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Fold(Simd512 a) => Simd256.Fold(new(a.Value.GetLower() + a.Value.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 Max(Simd512 a, Simd512 b) => new(Vector512.MaxNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 Sqrt(Simd512 a) => new(Vector512.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 IfLess(Simd512 a, Simd512 b, Simd512 then, Simd512 otherwise) =>
        new Simd512(Vector512.ConditionalSelect(Vector512.LessThan(a.Value, b.Value), then.Value, otherwise.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 WherePositive(Simd512 gate, Simd512 value) =>
        new Simd512(Vector512.GreaterThan(gate.Value, Vector512<float>.Zero) & value.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd512 Bits(uint bits) => new(Vector512.Create(bits).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd512 AddBits(Simd512 a, Simd512 b) => new((a.Value.AsUInt32() + b.Value.AsUInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd512 BitsToFloat(Simd512 a) => new(Vector512.ConvertToSingle(a.Value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Simd512 MultiplyBits(Simd512 a, uint factor, out Simd512 low)
    {
        var lowHalves = Vector512.Create((ulong)uint.MaxValue);
        var even = MultiplyLowHalves(a.Value.AsUInt64(), factor);
        var odd = MultiplyLowHalves(a.Value.AsUInt64() >>> 32, factor);
        low = new Simd512(((even & lowHalves) | (odd << 32)).AsSingle());
        return new Simd512(((even >>> 32) | (odd & ~lowHalves)).AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(float* target) => Value.Store(target);

    [MethodImpl(AggressiveInlining)]
    public void AddProduct(Simd512 a, Simd512 b) => Value = Vector512.MultiplyAddEstimate(a.Value, b.Value, Value);

    [MethodImpl(AggressiveInlining)]
    private static Vector512<ulong> MultiplyLowHalves(Vector512<ulong> a, uint factor) =>
        Avx512F.IsSupported
            ? Avx512F.Multiply(a.AsUInt32(), Vector512.Create(factor))
            : (a & Vector512.Create((ulong)uint.MaxValue)) * factor;
}
