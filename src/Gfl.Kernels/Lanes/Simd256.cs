using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gfl.Kernels.Lanes;

/// <summary>A 256-bit register of 8 floats.</summary>
internal unsafe struct Simd256(Vector256<float> value) : ILanes<Simd256>, IRegisters<Simd256>
{
    public Vector256<float> Value = value;

    public static int Count => 8;

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator +(Simd256 a, Simd256 b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator -(Simd256 a, Simd256 b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator *(Simd256 a, Simd256 b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator /(Simd256 a, Simd256 b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator ^(Simd256 a, Simd256 b) => new(a.Value ^ b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator &(Simd256 a, Simd256 b) => new(a.Value & b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator <<(Simd256 a, int count) => new((a.Value.AsUInt32() << count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd256 operator >>>(Simd256 a, int count) => new((a.Value.AsUInt32() >>> count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd256 Load(float* source) => new(Vector256.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static Simd256 Splat(float value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Simd256 Fma(Simd256 a, Simd256 b, Simd256 c) =>
        new Simd256(Vector256.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Fold(Simd256 a) => new(a.Value.GetLower() + a.Value.GetUpper());

    [MethodImpl(AggressiveInlining)]
    public static Simd256 Max(Simd256 a, Simd256 b) => new(Vector256.MaxNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd256 Sqrt(Simd256 a) => new(Vector256.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd256 IfLess(Simd256 a, Simd256 b, Simd256 then, Simd256 otherwise) =>
        new Simd256(Vector256.ConditionalSelect(Vector256.LessThan(a.Value, b.Value), then.Value, otherwise.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd256 WherePositive(Simd256 gate, Simd256 value) =>
        new Simd256(Vector256.GreaterThan(gate.Value, Vector256<float>.Zero) & value.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd256 Bits(uint bits) => new(Vector256.Create(bits).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd256 AddBits(Simd256 a, Simd256 b) => new((a.Value.AsUInt32() + b.Value.AsUInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd256 BitsToFloat(Simd256 a) => new(Vector256.ConvertToSingle(a.Value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Simd256 MultiplyBits(Simd256 a, uint factor, out Simd256 low)
    {
        var lowHalves = Vector256.Create((ulong)uint.MaxValue);
        var even = MultiplyLowHalves(a.Value.AsUInt64(), factor);
        var odd = MultiplyLowHalves(a.Value.AsUInt64() >>> 32, factor);
        low = new Simd256(((even & lowHalves) | (odd << 32)).AsSingle());
        return new Simd256(((even >>> 32) | (odd & ~lowHalves)).AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(float* target) => Value.Store(target);

    [MethodImpl(AggressiveInlining)]
    public void AddProduct(Simd256 a, Simd256 b) => Value = Vector256.MultiplyAddEstimate(a.Value, b.Value, Value);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<ulong> MultiplyLowHalves(Vector256<ulong> a, uint factor) =>
        Avx2.IsSupported
            ? Avx2.Multiply(a.AsUInt32(), Vector256.Create(factor))
            : (a & Vector256.Create((ulong)uint.MaxValue)) * factor;
}
