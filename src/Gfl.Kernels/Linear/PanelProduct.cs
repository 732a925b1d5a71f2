using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// <see cref="TileProduct"/> for any number of rows and of whole vectors. Each entry is summed in the order of k.
/// </summary>
internal static unsafe class PanelProduct
{
    private const int TallTile = 8;
    private const int MinTileRows = 4;

    /// <summary>target[row][column] = the sum over k of left(row, k) right[k][column], for a depth above 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Multiply<T>(in Strided left, float* right, int rows, int columns, int depth, float* target)
        where T : unmanaged, ILanes<T>
    {
        int pairedColumns = columns - (columns % (2 * T.Count));
        int tiledRows = rows < MinTileRows ? 0 : rows & ~1;
        TileProduct.Multiply<T, Assign>(left, right, columns, tiledRows, pairedColumns, depth, new(target, columns));

        for (int column = 0; column < columns; column += T.Count)
        {
            int row = column < pairedColumns ? tiledRows : 0;
            for (; row + TallTile <= rows; row += TallTile)
            {
                EightRows<T>(left.From(row), right + column, columns, depth, target + (row * columns) + column);
            }
            for (; row < rows; row++)
            {
                OneRow<T>(left.From(row), right + column, columns, depth, target + (row * columns) + column);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void EightRows<T>(in Strided left, float* right, nint pitch, int depth, float* target)
        where T : unmanaged, ILanes<T>
    {
        T sum0 = default;
        T sum1 = default;
        T sum2 = default;
        T sum3 = default;
        T sum4 = default;
        T sum5 = default;
        T sum6 = default;
        T sum7 = default;
        nint down = left.RowPitch;
        nint step = left.DepthPitch;
        float* top = left.Start;
        float* middle = top + (3 * down);
        float* bottom = top + (6 * down);
        do
        {
            T factor = T.Load(right);
            sum0.AddProduct(T.Splat(top[0]), factor);
            sum1.AddProduct(T.Splat(top[down]), factor);
            sum2.AddProduct(T.Splat(top[2 * down]), factor);
            sum3.AddProduct(T.Splat(middle[0]), factor);
            sum4.AddProduct(T.Splat(middle[down]), factor);
            sum5.AddProduct(T.Splat(middle[2 * down]), factor);
            sum6.AddProduct(T.Splat(bottom[0]), factor);
            sum7.AddProduct(T.Splat(bottom[down]), factor);
            top += step;
            middle += step;
            bottom += step;
            right += pitch;
        } while (--depth > 0);

        sum0.Store(target);
        sum1.Store(target + pitch);
        sum2.Store(target + (2 * pitch));
        sum3.Store(target + (3 * pitch));
        sum4.Store(target + (4 * pitch));
        sum5.Store(target + (5 * pitch));
        sum6.Store(target + (6 * pitch));
        sum7.Store(target + (7 * pitch));
    }

    [MethodImpl(AggressiveInlining)]
    private static void OneRow<T>(in Strided left, float* right, nint pitch, int depth, float* target)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        for (nint k = 0; k < depth; k++)
        {
            sum.AddProduct(T.Splat(left.Start[k * left.DepthPitch]), T.Load(right + (k * pitch)));
        }
        sum.Store(target);
    }
}
