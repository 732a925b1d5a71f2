using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// Left' Right for every block of rows, as Terms [block][LeftColumns][Columns]. Both widths are multiples of 4.
/// </summary>
internal readonly unsafe record struct CrossProduct(
    View<float> Left,
    int LeftColumns,
    View<float> Right,
    int Columns,
    int Length,
    View<float> Terms
) : IMap
{
    private const int Block = 256;

    public int Rows => BlocksFor(Length) * (LeftColumns / 4);

    public int Cost => 4 * Math.Min(Block, Length);

    public static int BlocksFor(int length) => Sizes.CeilingDivide(length, Block);

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int first = row / (LeftColumns / 4) * Block;
        float* left = Left.At(first, LeftColumns) + (4 * (row % (LeftColumns / 4)));
        float* right = Right.At(first, Columns) + column;
        T s0 = default;
        T s1 = default;
        T s2 = default;
        T s3 = default;
        for (int remaining = Math.Min(Block, Length - first); remaining > 0; remaining--)
        {
            T value = T.Load(right);
            s0.AddProduct(T.Splat(left[0]), value);
            s1.AddProduct(T.Splat(left[1]), value);
            s2.AddProduct(T.Splat(left[2]), value);
            s3.AddProduct(T.Splat(left[3]), value);
            left += LeftColumns;
            right += Columns;
        }

        float* target = Terms.At(4L * row, Columns) + column;
        s0.Store(target);
        s1.Store(target + Columns);
        s2.Store(target + (2 * Columns));
        s3.Store(target + (3 * Columns));
    }
}
