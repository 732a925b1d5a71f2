using ILGPU;

namespace Gfl.Kernels.Lanes;

/// <summary>The single lane of a CUDA thread.</summary>
internal unsafe struct Scalar(float value) : ILanes<Scalar>
{
    public float Value = value;

    public static int Count => 1;

    public readonly uint Word => Interop.FloatAsInt(Value);

    public static Scalar operator +(Scalar a, Scalar b) => new(a.Value + b.Value);

    public static Scalar operator -(Scalar a, Scalar b) => new(a.Value - b.Value);

    public static Scalar operator *(Scalar a, Scalar b) => new(a.Value * b.Value);

    public static Scalar operator /(Scalar a, Scalar b) => new(a.Value / b.Value);

    public static Scalar operator ^(Scalar a, Scalar b) => Bits(a.Word ^ b.Word);

    public static Scalar operator &(Scalar a, Scalar b) => Bits(a.Word & b.Word);

    public static Scalar operator <<(Scalar a, int count) => Bits(a.Word << count);

    public static Scalar operator >>>(Scalar a, int count) => Bits(a.Word >>> count);

    public static Scalar Load(float* source) => new(*source);

    public static Scalar Splat(float value) => new(value);

    // The driver fuses this pair of instructions, whereas MathF.FusedMultiplyAdd becomes an unresolved call.
    public static Scalar Fma(Scalar a, Scalar b, Scalar c) => new((a.Value * b.Value) + c.Value);

    public static Scalar Max(Scalar a, Scalar b) => new(IntrinsicMath.Max(a.Value, b.Value));

    public static Scalar Sqrt(Scalar a) => new(MathF.Sqrt(a.Value));

    public static Scalar IfLess(Scalar a, Scalar b, Scalar then, Scalar otherwise) =>
        new Scalar(ILGPU.Util.Utilities.Select(a.Value < b.Value, then.Value, otherwise.Value));

    public static Scalar WherePositive(Scalar gate, Scalar value) => IfLess(default, gate, value, default);

    public static Scalar Bits(uint bits) => new(Interop.IntAsFloat(bits));

    public static Scalar AddBits(Scalar a, Scalar b) => Bits(a.Word + b.Word);

    public static Scalar MultiplyBits(Scalar a, uint factor, out Scalar low)
    {
        ulong product = (ulong)a.Word * factor;
        low = Bits((uint)product);
        return Bits((uint)(product >> 32));
    }

    // Through int, because ILGPU converts an unsigned value by way of f64.
    public static Scalar BitsToFloat(Scalar a) => new((int)a.Word);

    public readonly void Store(float* target) => *target = Value;

    public void AddProduct(Scalar a, Scalar b) => Value += a.Value * b.Value;
}
