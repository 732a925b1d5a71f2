using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// One CUDA thread's part of a product: four rows by eight columns, in named fields, since ILGPU would put an array
/// in local memory. Twelve 128-bit reads of shared memory feed 128 multiply-adds.
/// </summary>
internal readonly struct RegisterTile(Octet first, Octet second, Octet third, Octet fourth)
{
    public readonly Octet First = first;
    public readonly Octet Second = second;
    public readonly Octet Third = third;
    public readonly Octet Fourth = fourth;

    public static RegisterTile Repeat(Octet row) => new(row, row, row, row);

    /// <summary>Adds left right.</summary>
    /// <param name="left">At the thread's first row.</param>
    /// <param name="rowStep">The quads from one of its rows to the next.</param>
    /// <param name="right">At the thread's first column, in rows of twice <paramref name="half"/> quads.</param>
    /// <param name="half">See <see cref="Octet"/>.</param>
    /// <param name="depthQuads">A quarter of the rows of right, and at least 1.</param>
    public RegisterTile Plus(Quads left, int rowStep, Quads right, int half, int depthQuads)
    {
        RegisterTile sums = this;
        int pitch = 2 * half;
        int quad = 0;
        do
        {
            Quads values = left + quad;
            Quads factors = right + (4 * pitch * quad);
            Float4 a = values[0];
            Float4 b = values[rowStep];
            Float4 c = values[2 * rowStep];
            Float4 d = values[3 * rowStep];
            sums = sums.Plus(a.X, b.X, c.X, d.X, Octet.Read(factors, half));
            sums = sums.Plus(a.Y, b.Y, c.Y, d.Y, Octet.Read(factors, half, offset: pitch));
            sums = sums.Plus(a.Z, b.Z, c.Z, d.Z, Octet.Read(factors, half, offset: 2 * pitch));
            sums = sums.Plus(a.W, b.W, c.W, d.W, Octet.Read(factors, half, offset: 3 * pitch));
        } while (++quad < depthQuads);
        return sums;
    }

    public static RegisterTile Read(Quads source, int rowStep, int half) =>
        new(
            Octet.Read(source, half),
            Octet.Read(source + rowStep, half),
            Octet.Read(source + (2 * rowStep), half),
            Octet.Read(source + (3 * rowStep), half)
        );

    public void Write(Quads target, int rowStep, int half)
    {
        First.Write(target, half);
        Second.Write(target + rowStep, half);
        Third.Write(target + (2 * rowStep), half);
        Fourth.Write(target + (3 * rowStep), half);
    }

    public RegisterTile Activated<TActivation>()
        where TActivation : struct, IActivation =>
        new(
            First.Activated<TActivation>(),
            Second.Activated<TActivation>(),
            Third.Activated<TActivation>(),
            Fourth.Activated<TActivation>()
        );

    public RegisterTile Back<TActivation>(RegisterTile values)
        where TActivation : struct, IActivation =>
        new(
            First.Back<TActivation>(values.First),
            Second.Back<TActivation>(values.Second),
            Third.Back<TActivation>(values.Third),
            Fourth.Back<TActivation>(values.Fourth)
        );

    private RegisterTile Plus(float a, float b, float c, float d, Octet factors) =>
        new(First.Plus(a, factors), Second.Plus(b, factors), Third.Plus(c, factors), Fourth.Plus(d, factors));
}
