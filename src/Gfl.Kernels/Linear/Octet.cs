using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>Eight columns of a row, in a CUDA thread's registers: two quads, half a tile's width apart.</summary>
internal readonly unsafe struct Octet(Float4 low, Float4 high)
{
    public readonly Float4 Low = low;
    public readonly Float4 High = high;

    public static Octet Read(Quads row, int half) => new(row[0], row[half]);

    public static Octet Load(float* row, int half) => new(Float4.Load(row), Float4.Load(row + (4 * half)));

    public void Write(Quads row, int half)
    {
        row[0] = Low;
        row[half] = High;
    }

    /// <summary>this + scale other.</summary>
    public Octet Plus(float scale, Octet other) =>
        new(Float4.Fma(Float4.Splat(scale), other.Low, Low), Float4.Fma(Float4.Splat(scale), other.High, High));

    public Octet Scaled(float scale) => new(Float4.Splat(scale) * Low, Float4.Splat(scale) * High);

    public Octet Minus(Octet other) => new(Low - other.Low, High - other.High);

    public float Dot(Octet other) => Float4.Fma(Low, other.Low, High * other.High).Sum;

    public Octet Activated<TActivation>()
        where TActivation : struct, IActivation => new(TActivation.Apply(Low), TActivation.Apply(High));

    /// <summary>This gradient, taken back through the layer that has those values.</summary>
    public Octet Back<TActivation>(Octet values)
        where TActivation : struct, IActivation =>
        new(TActivation.Back(values.Low, Low), TActivation.Back(values.High, High));
}
