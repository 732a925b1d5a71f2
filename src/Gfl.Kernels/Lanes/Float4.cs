namespace Gfl.Kernels.Lanes;

/// <summary>Four floats of one CUDA thread.</summary>
internal readonly unsafe struct Float4(float x, float y, float z, float w) : IQuad<Float4>, IRegisters<Float4>
{
    public readonly float X = x;
    public readonly float Y = y;
    public readonly float Z = z;
    public readonly float W = w;

    public static int Count => 4;

    public Float4 First => this;

    public float Sum => X + Y + (Z + W);

    public static Float4 operator +(Float4 a, Float4 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);

    public static Float4 operator -(Float4 a, Float4 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);

    public static Float4 operator *(Float4 a, Float4 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z, a.W * b.W);

    public static Float4 Load(float* source) => *(Float4*)source;

    public static Float4 Read(Quads source) => source[0];

    public static Float4 Of(float x, float y, float z, float w) => new(x, y, z, w);

    public static Float4 Splat(float value) => new(value, value, value, value);

    public static Float4 Fma(Float4 a, Float4 b, Float4 c) =>
        new Float4((a.X * b.X) + c.X, (a.Y * b.Y) + c.Y, (a.Z * b.Z) + c.Z, (a.W * b.W) + c.W);

    public void Store(float* target) => *(Float4*)target = this;

    public void Write(Quads target) => target[0] = this;

    public Float4 Push(Float4 last) => last;

    public Float4 AddScaled(float scale, Quads row) => Fma(Splat(scale), row[0], this);

    public Float4 Dot(Quads row, Float4 sums) => Fma(this, row[0], sums);

    [MethodImpl(AggressiveInlining)]
    public Float4 Relu(ref ActiveMask mask, int offset) =>
        new Float4(mask.Relu(offset, X), mask.Relu(offset + 1, Y), mask.Relu(offset + 2, Z), mask.Relu(offset + 3, W));

    [MethodImpl(AggressiveInlining)]
    public Float4 Keep(ActiveMask mask, int offset) =>
        new Float4(mask.Keep(offset, X), mask.Keep(offset + 1, Y), mask.Keep(offset + 2, Z), mask.Keep(offset + 3, W));
}
