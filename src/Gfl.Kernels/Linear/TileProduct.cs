using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// The CPU's matrix product. A tile of six rows by two vectors keeps twelve sums in registers: enough to hide the
/// latency of two FMA units, and few enough for AVX2's sixteen. Each entry is summed in the same order at any width.
/// </summary>
internal static unsafe class TileProduct
{
    private interface ITile
    {
        static abstract bool HasSixRows { get; }
    }

    /// <summary>
    /// Finishes sum over k of left(row, k) right[k][column]. Rows must be even and at least 4, and columns a
    /// multiple of two vectors.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Multiply<T, TEnd>(
        in Strided left,
        float* right,
        nint rightPitch,
        int rows,
        int columns,
        int depth,
        in TEnd end
    )
        where T : unmanaged, ILanes<T>
        where TEnd : struct, IEpilogue
    {
        for (nint column = 0; column < columns; column += 2 * T.Count)
        {
            nint row = 0;
            for (; rows - row is 6 or >= 10; row += 6)
            {
                Tile<T, TEnd, SixRows>(left, right, rightPitch, row, column, depth, end);
            }

            for (; row < rows; row += 4)
            {
                Tile<T, TEnd, FourRows>(left, right, rightPitch, row, column, depth, end);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Tile<T, TEnd, TTile>(
        in Strided left,
        float* right,
        nint rightPitch,
        nint row,
        nint column,
        int depth,
        in TEnd epilogue
    )
        where T : unmanaged, ILanes<T>
        where TEnd : struct, IEpilogue
        where TTile : struct, ITile
    {
        T s00 = default;
        T s01 = default;
        T s10 = default;
        T s11 = default;
        T s20 = default;
        T s21 = default;
        T s30 = default;
        T s31 = default;
        T s40 = default;
        T s41 = default;
        T s50 = default;
        T s51 = default;
        nint pitch = left.RowPitch;
        nint step = left.DepthPitch;
        float* upper = left.Start + (row * pitch);
        float* lower = upper + (3 * pitch);
        right += column;
        do
        {
            T r0 = T.Load(right);
            T r1 = T.Load(right + T.Count);
            Accumulate(upper[0], r0, r1, ref s00, ref s01);
            Accumulate(upper[pitch], r0, r1, ref s10, ref s11);
            Accumulate(upper[2 * pitch], r0, r1, ref s20, ref s21);
            Accumulate(lower[0], r0, r1, ref s30, ref s31);
            if (TTile.HasSixRows)
            {
                Accumulate(lower[pitch], r0, r1, ref s40, ref s41);
                Accumulate(lower[2 * pitch], r0, r1, ref s50, ref s51);
            }

            upper += step;
            lower += step;
            right += rightPitch;
        } while (--depth > 0);

        TEnd end = epilogue;
        FinishRow(ref end, row, column, s00, s01);
        FinishRow(ref end, row + 1, column, s10, s11);
        FinishRow(ref end, row + 2, column, s20, s21);
        FinishRow(ref end, row + 3, column, s30, s31);
        if (TTile.HasSixRows)
        {
            FinishRow(ref end, row + 4, column, s40, s41);
            FinishRow(ref end, row + 5, column, s50, s51);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Accumulate<T>(float left, T right0, T right1, ref T sum0, ref T sum1)
        where T : unmanaged, ILanes<T>
    {
        T broadcast = T.Splat(left);
        sum0.AddProduct(broadcast, right0);
        sum1.AddProduct(broadcast, right1);
    }

    [MethodImpl(AggressiveInlining)]
    private static void FinishRow<T, TEnd>(ref TEnd end, nint row, nint column, T sum0, T sum1)
        where T : unmanaged, ILanes<T>
        where TEnd : struct, IEpilogue
    {
        end.Finish(row, column, sum0);
        end.Finish(row, column + T.Count, sum1);
    }

    private readonly struct SixRows : ITile
    {
        public static bool HasSixRows => true;
    }

    private readonly struct FourRows : ITile
    {
        public static bool HasSixRows => false;
    }
}
