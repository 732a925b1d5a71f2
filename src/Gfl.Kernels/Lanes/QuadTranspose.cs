using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gfl.Kernels.Lanes;

/// <summary>
/// Moves rows of a table into lanes, [column][laneCount], and back. Width and lane count are multiples of 4.
/// </summary>
internal static unsafe class QuadTranspose
{
    /// <summary>Spare lanes repeat the last row.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void In(float* rows, int width, int count, float* lanes, int laneCount)
    {
        for (int lane = 0; lane < laneCount; lane += 4)
        {
            float* a = Row(rows, width, count, lane);
            float* b = Row(rows, width, count, lane + 1);
            float* c = Row(rows, width, count, lane + 2);
            float* d = Row(rows, width, count, lane + 3);
            float* target = lanes + lane;
            for (int column = 0; column < width; column += 4, target += 4 * laneCount)
            {
                Square(
                    a + column,
                    b + column,
                    c + column,
                    d + column,
                    target,
                    target + laneCount,
                    target + (2 * laneCount),
                    target + (3 * laneCount)
                );
            }
        }
    }

    /// <summary>Spare lanes must still equal the last row, which they overwrite.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Out(float* lanes, int laneCount, float* rows, int width, int count)
    {
        for (int lane = 0; lane < laneCount; lane += 4)
        {
            float* a = Row(rows, width, count, lane);
            float* b = Row(rows, width, count, lane + 1);
            float* c = Row(rows, width, count, lane + 2);
            float* d = Row(rows, width, count, lane + 3);
            float* source = lanes + lane;
            for (int column = 0; column < width; column += 4, source += 4 * laneCount)
            {
                Square(
                    source,
                    source + laneCount,
                    source + (2 * laneCount),
                    source + (3 * laneCount),
                    a + column,
                    b + column,
                    c + column,
                    d + column
                );
            }
        }
    }

    /// <summary>The sum across each of four quads.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Simd128 Sums(Simd128 a, Simd128 b, Simd128 c, Simd128 d)
    {
        Vector128<float> ofFirstAndThird = Interleave(a.Value, c.Value, out Vector128<float> high) + high;
        Vector128<float> ofSecondAndFourth = Interleave(b.Value, d.Value, out high) + high;
        return new Simd128(Interleave(ofFirstAndThird, ofSecondAndFourth, out high) + high);
    }

    [MethodImpl(AggressiveInlining)]
    private static float* Row(float* rows, int width, int count, int lane) =>
        rows + (Math.Min(lane, count - 1) * width);

    [MethodImpl(AggressiveInlining)]
    private static void Square(float* a, float* b, float* c, float* d, float* x, float* y, float* z, float* w)
    {
        Vector128<float> first = Interleave(Vector128.Load(a), Vector128.Load(c), out Vector128<float> second);
        Vector128<float> third = Interleave(Vector128.Load(b), Vector128.Load(d), out Vector128<float> fourth);
        Interleave(first, third, out Vector128<float> rowY).Store(x);
        rowY.Store(y);
        Interleave(second, fourth, out Vector128<float> rowW).Store(z);
        rowW.Store(w);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Interleave(Vector128<float> a, Vector128<float> b, out Vector128<float> high)
    {
        high = Sse.IsSupported ? Sse.UnpackHigh(a, b) : Vector128.Create(a[2], b[2], a[3], b[3]);
        return Sse.IsSupported ? Sse.UnpackLow(a, b) : Vector128.Create(a[0], b[0], a[1], b[1]);
    }
}
