using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gfl.Kernels.Lanes;

/// <summary>A 128-bit register of 4 floats.</summary>
internal unsafe struct Simd128(Vector128<float> value) : ILanes<Simd128>, IRegisters<Simd128>, IQuad<Simd128>
{
    public Vector128<float> Value = value;

    public static int Count => 4;

    public readonly float Sum => Vector128.Sum(Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator +(Simd128 a, Simd128 b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator -(Simd128 a, Simd128 b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator *(Simd128 a, Simd128 b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator /(Simd128 a, Simd128 b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator ^(Simd128 a, Simd128 b) => new(a.Value ^ b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator &(Simd128 a, Simd128 b) => new(a.Value & b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator <<(Simd128 a, int count) => new((a.Value.AsUInt32() << count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd128 operator >>>(Simd128 a, int count) => new((a.Value.AsUInt32() >>> count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Load(float* source) => new(Vector128.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Splat(float value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Of(float x, float y, float z, float w) => new(Vector128.Create(x, y, z, w));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Fma(Simd128 a, Simd128 b, Simd128 c) =>
        new Simd128(Vector128.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Fold(Simd128 a) => a;

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Max(Simd128 a, Simd128 b) => new(Vector128.MaxNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Sqrt(Simd128 a) => new(Vector128.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 IfLess(Simd128 a, Simd128 b, Simd128 then, Simd128 otherwise) =>
        new Simd128(Vector128.ConditionalSelect(Vector128.LessThan(a.Value, b.Value), then.Value, otherwise.Value));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 WherePositive(Simd128 gate, Simd128 value) =>
        new Simd128(Vector128.GreaterThan(gate.Value, Vector128<float>.Zero) & value.Value);

    [MethodImpl(AggressiveInlining)]
    public static Simd128 Bits(uint bits) => new(Vector128.Create(bits).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd128 AddBits(Simd128 a, Simd128 b) => new((a.Value.AsUInt32() + b.Value.AsUInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Simd128 BitsToFloat(Simd128 a) => new(Vector128.ConvertToSingle(a.Value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Simd128 MultiplyBits(Simd128 a, uint factor, out Simd128 low)
    {
        var lowHalves = Vector128.Create((ulong)uint.MaxValue);
        var even = MultiplyLowHalves(a.Value.AsUInt64(), factor);
        var odd = MultiplyLowHalves(a.Value.AsUInt64() >>> 32, factor);
        low = new Simd128(((even & lowHalves) | (odd << 32)).AsSingle());
        return new Simd128(((even >>> 32) | (odd & ~lowHalves)).AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(float* target) => Value.Store(target);

    [MethodImpl(AggressiveInlining)]
    public void AddProduct(Simd128 a, Simd128 b) => Value = Vector128.MultiplyAddEstimate(a.Value, b.Value, Value);

    [MethodImpl(AggressiveInlining)]
    private static Vector128<ulong> MultiplyLowHalves(Vector128<ulong> a, uint factor) =>
        Sse2.IsSupported
            ? Sse2.Multiply(a.AsUInt32(), Vector128.Create(factor))
            : (a & Vector128.Create((ulong)uint.MaxValue)) * factor;
}
