namespace Gfl.Kernels.Lanes;

/// <summary>
/// Four floats of one CUDA thread. They are loaded and stored as 128 bits, so their address must be a multiple of 16.
/// </summary>
internal unsafe struct Float4(float x, float y, float z, float w) : ILanes<Float4>, IQuad<Float4>
{
    public readonly float X = x;
    public readonly float Y = y;
    public readonly float Z = z;
    public readonly float W = w;

    public static int Count => 4;

    public readonly float Sum => X + Y + (Z + W);

    private readonly Scalar A => new(X);

    private readonly Scalar B => new(Y);

    private readonly Scalar C => new(Z);

    private readonly Scalar D => new(W);

    public static Float4 operator +(Float4 a, Float4 b) => Of(a.A + b.A, a.B + b.B, a.C + b.C, a.D + b.D);

    public static Float4 operator -(Float4 a, Float4 b) => Of(a.A - b.A, a.B - b.B, a.C - b.C, a.D - b.D);

    public static Float4 operator *(Float4 a, Float4 b) => Of(a.A * b.A, a.B * b.B, a.C * b.C, a.D * b.D);

    public static Float4 operator /(Float4 a, Float4 b) => Of(a.A / b.A, a.B / b.B, a.C / b.C, a.D / b.D);

    public static Float4 operator ^(Float4 a, Float4 b) => Of(a.A ^ b.A, a.B ^ b.B, a.C ^ b.C, a.D ^ b.D);

    public static Float4 operator &(Float4 a, Float4 b) => Of(a.A & b.A, a.B & b.B, a.C & b.C, a.D & b.D);

    public static Float4 operator <<(Float4 a, int count) => Of(a.A << count, a.B << count, a.C << count, a.D << count);

    public static Float4 operator >>>(Float4 a, int count) =>
        Of(a.A >>> count, a.B >>> count, a.C >>> count, a.D >>> count);

    public static Float4 Load(float* source) => *(Float4*)source;

    public static Float4 Of(float x, float y, float z, float w) => new(x, y, z, w);

    public static Float4 Splat(float value) => new(value, value, value, value);

    public static Float4 Bits(uint bits) => Splat(Scalar.Bits(bits).Value);

    public static Float4 Fma(Float4 a, Float4 b, Float4 c) => (a * b) + c;

    public static Float4 Max(Float4 a, Float4 b) =>
        Of(Scalar.Max(a.A, b.A), Scalar.Max(a.B, b.B), Scalar.Max(a.C, b.C), Scalar.Max(a.D, b.D));

    public static Float4 Sqrt(Float4 a) => Of(Scalar.Sqrt(a.A), Scalar.Sqrt(a.B), Scalar.Sqrt(a.C), Scalar.Sqrt(a.D));

    public static Float4 IfLess(Float4 a, Float4 b, Float4 then, Float4 otherwise) =>
        Of(
            Scalar.IfLess(a.A, b.A, then.A, otherwise.A),
            Scalar.IfLess(a.B, b.B, then.B, otherwise.B),
            Scalar.IfLess(a.C, b.C, then.C, otherwise.C),
            Scalar.IfLess(a.D, b.D, then.D, otherwise.D)
        );

    public static Float4 AddBits(Float4 a, Float4 b) =>
        Of(Scalar.AddBits(a.A, b.A), Scalar.AddBits(a.B, b.B), Scalar.AddBits(a.C, b.C), Scalar.AddBits(a.D, b.D));

    public static Float4 BitsToFloat(Float4 a) =>
        Of(Scalar.BitsToFloat(a.A), Scalar.BitsToFloat(a.B), Scalar.BitsToFloat(a.C), Scalar.BitsToFloat(a.D));

    public static Float4 WherePositive(Float4 gate, Float4 value) => IfLess(default, gate, value, default);

    public static Float4 MultiplyBits(Float4 a, uint factor, out Float4 low)
    {
        Float4 high = Of(
            Scalar.MultiplyBits(a.A, factor, out Scalar first),
            Scalar.MultiplyBits(a.B, factor, out Scalar second),
            Scalar.MultiplyBits(a.C, factor, out Scalar third),
            Scalar.MultiplyBits(a.D, factor, out Scalar fourth)
        );
        low = Of(first, second, third, fourth);
        return high;
    }

    /// <summary>1 in the first so many lanes, and 0 in the rest.</summary>
    public static Float4 Leading(int count) => IfLess(new Float4(0, 1, 2, 3), Splat(count), Splat(1), default);

    public readonly float Lane(int index)
    {
        float ofFirstTwo = index == 0 ? X : Y;
        float ofLastTwo = index == 2 ? Z : W;
        return index < 2 ? ofFirstTwo : ofLastTwo;
    }

    public readonly void Store(float* target) => *(Float4*)target = this;

    public void AddProduct(Float4 a, Float4 b) => this = Fma(a, b, this);

    private static Float4 Of(Scalar a, Scalar b, Scalar c, Scalar d) => new(a.Value, b.Value, c.Value, d.Value);
}
