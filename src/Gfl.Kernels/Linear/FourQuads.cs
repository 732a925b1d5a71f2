using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>Sixteen running sums in a CUDA thread's registers.</summary>
internal readonly unsafe struct FourQuads(Float4 first, Float4 second, Float4 third, Float4 fourth)
{
    public readonly Float4 First = first;
    public readonly Float4 Second = second;
    public readonly Float4 Third = third;
    public readonly Float4 Fourth = fourth;

    public static FourQuads operator +(FourQuads a, FourQuads b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third, a.Fourth + b.Fourth);

    public static FourQuads Read(Quads source, int pitch = 1) =>
        new(source[0], source[pitch], source[2 * pitch], source[3 * pitch]);

    /// <summary>The sum over some rows of left' right, for a quad of each: a block of four by four.</summary>
    public static FourQuads OuterProducts(Quads left, int leftPitch, Quads right, int rightPitch, int rows)
    {
        FourQuads sums = default;
        for (int row = 0; row < rows; row++)
        {
            Float4 x = left[row * leftPitch];
            Float4 y = right[row * rightPitch];
            sums += new FourQuads(
                Float4.Splat(x.X) * y,
                Float4.Splat(x.Y) * y,
                Float4.Splat(x.Z) * y,
                Float4.Splat(x.W) * y
            );
        }
        return sums;
    }

    /// <summary>It only renames registers.</summary>
    public FourQuads Transposed() =>
        new(
            new Float4(First.X, Second.X, Third.X, Fourth.X),
            new Float4(First.Y, Second.Y, Third.Y, Fourth.Y),
            new Float4(First.Z, Second.Z, Third.Z, Fourth.Z),
            new Float4(First.W, Second.W, Third.W, Fourth.W)
        );

    /// <summary>sum + this block times a column.</summary>
    public Float4 AddProductTo(Float4 sum, Float4 column)
    {
        FourQuads columns = Transposed();
        sum.AddProduct(columns.First, Float4.Splat(column.X));
        sum.AddProduct(columns.Second, Float4.Splat(column.Y));
        sum.AddProduct(columns.Third, Float4.Splat(column.Z));
        sum.AddProduct(columns.Fourth, Float4.Splat(column.W));
        return sum;
    }

    /// <summary>As a block of four rows.</summary>
    public static FourQuads Load(float* block, long pitch) =>
        new(
            Float4.Load(block),
            Float4.Load(block + pitch),
            Float4.Load(block + (2 * pitch)),
            Float4.Load(block + (3 * pitch))
        );

    public void Store(float* block, long pitch)
    {
        First.Store(block);
        Second.Store(block + pitch);
        Third.Store(block + (2 * pitch));
        Fourth.Store(block + (3 * pitch));
    }
}
