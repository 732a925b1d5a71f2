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

    /// <summary>The instructions of a thread for a product of this depth.</summary>
    public static long Work(int depth) => 40L * depth;

    /// <summary>Adds left right.</summary>
    /// <param name="left">At the thread's first row.</param>
    /// <param name="rowStep">The quads from one of its rows to the next.</param>
    /// <param name="right">At the thread's first column, in rows of twice <paramref name="half"/> quads.</param>
    /// <param name="bandPitch">The quads from one band, or four rows, of right to the next.</param>
    /// <param name="half">See <see cref="Octet"/>.</param>
    /// <param name="bands">Of right, and at least 1.</param>
    public RegisterTile Plus(Quads left, int rowStep, Quads right, int bandPitch, int half, int bands)
    {
        RegisterTile sums = this;
        int band = 0;
        do
        {
            Quads factors = right + (band * bandPitch);
            sums = sums.Plus(
                FourQuads.Read(left + band, rowStep),
                FourQuads.Read(factors, 2 * half),
                FourQuads.Read(factors + half, 2 * half)
            );
        } while (++band < bands);
        return sums;
    }

    /// <summary>Adds left right', for a square right. That is given at the band of the thread's first column.</summary>
    public RegisterTile PlusTransposed(Quads left, int rowStep, Quads right, int bandPitch, int half)
    {
        RegisterTile sums = this;
        int quad = 0;
        do
        {
            Quads factors = right + quad;
            sums = sums.Plus(
                FourQuads.Read(left + quad, rowStep),
                FourQuads.Read(factors, 2 * half).Transposed(),
                FourQuads.Read(factors + (half * bandPitch), 2 * half).Transposed()
            );
        } while (++quad < 2 * half);
        return sums;
    }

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

    /// <summary>Each row times its own factor.</summary>
    public RegisterTile Scaled(Float4 factors) =>
        new(First.Scaled(factors.X), Second.Scaled(factors.Y), Third.Scaled(factors.Z), Fourth.Scaled(factors.W));

    /// <summary>Adds a block of four by four times two others, which lie side by side.</summary>
    private RegisterTile Plus(FourQuads left, FourQuads low, FourQuads high)
    {
        FourQuads columns = left.Transposed();
        return Plus(columns.First, new Octet(low.First, high.First))
            .Plus(columns.Second, new Octet(low.Second, high.Second))
            .Plus(columns.Third, new Octet(low.Third, high.Third))
            .Plus(columns.Fourth, new Octet(low.Fourth, high.Fourth));
    }

    private RegisterTile Plus(Float4 column, Octet row) =>
        new(
            First.Plus(column.X, row),
            Second.Plus(column.Y, row),
            Third.Plus(column.Z, row),
            Fourth.Plus(column.W, row)
        );
}
