using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// The prior softmax(biases + coupling field) on a device: a bias for each column, and then the coupling.
/// </summary>
internal readonly record struct LabelOdds(View<float> Biases, int Width)
{
    public View<float> Coupling => Biases + Width;

    public static int Length(int width) => width + 4;

    /// <summary>
    /// A group's copy, to be read after a barrier. Its width is that of <see cref="PointRows"/> at most.
    /// </summary>
    public unsafe float* Stage()
    {
        var copy = Quads.Allocate(Length(PointRows.MaxWidth) / 4);
        copy.Fill(Biases, Length(Width) / 4);
        return copy.Floats;
    }

    public static float[] Pack(ReadOnlySpan<float> biases, double coupling, int width)
    {
        float[] packed = new float[Length(width)];
        biases.CopyTo(packed);
        packed[width] = (float)coupling;
        return packed;
    }
}
