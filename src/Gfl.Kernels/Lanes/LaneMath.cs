namespace Gfl.Kernels.Lanes;

/// <summary>
/// Elementary functions as series, accurate to a few units in the last place and the same on every device.
/// </summary>
internal static class LaneMath
{
    public const float Ln2 = 0.69314718f;

    /// <summary>ln x for a positive, normal x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // x = 2^e m with m between sqrt(1/2) and sqrt(2), and ln m = 2 atanh((m - 1) / (m + 1)).
        const uint SqrtHalf = 0x3F3504F3;
        const uint One = 0x3F800000;
        T shifted = T.AddBits(x, T.Bits(One - SqrtHalf));
        T exponent = T.BitsToFloat(shifted >>> 23) - T.Splat(127);
        T mantissa = T.AddBits(shifted & T.Bits(0x7FFFFF), T.Bits(SqrtHalf));
        T s = (mantissa - T.Splat(1)) / (mantissa + T.Splat(1));
        T series = Horner(s * s, 2, 2f / 3, 2f / 5, 2f / 7, T.Splat(2f / 9));
        return T.Fma(exponent, T.Splat(Ln2), s * series);
    }

    /// <summary>For x of 1 or more, the m from 1 to 2 with x = 2^e m. It adds e to a sum of integers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Mantissa<T>(T x, ref T exponents)
        where T : unmanaged, ILanes<T>
    {
        const uint One = 0x3F800000;
        exponents = T.AddBits(exponents, T.AddBits(x, T.Bits(unchecked(0 - One))) >>> 23);
        return (x & T.Bits(0x7FFFFF)) ^ T.Bits(One);
    }

    /// <summary>e^x for x up to 88. Below the floor, which is -87 or more, it stays at e^floor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Exp<T>(T x, float floor = -87)
        where T : unmanaged, ILanes<T>
    {
        // Adding 2^23 rounds x / ln 2 to an integer, which is left in the low bits with the exponent's bias.
        const float Rounder = 8388608 + 127;
        x = T.Max(T.Splat(floor), x);
        T biased = T.Fma(x, T.Splat(1 / Ln2), T.Splat(Rounder));
        T power = biased - T.Splat(Rounder);

        // ln 2 in two parts, the first short enough that its product is exact.
        T r = T.Fma(power, T.Splat(2.1219444e-4f), T.Fma(power, T.Splat(-0.693359375f), x));

        // The polynomial with the least greatest relative error, 1e-7, that is exactly 1 at 0.
        T tail = T.Fma(r, T.Splat(0.00829030647f), T.Splat(0.0418979754f));
        return Horner(r, 1, 0.999999707f, 0.499991492f, 0.166676366f, tail) * (biased << 23);
    }

    /// <summary>tanh x, to a relative error of 6e-7. It is odd, and exactly 0 at 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Tanh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // The ratio of polynomials with the least greatest error up to this limit, beyond which tanh is 1 in floats.
        const float Limit = 8.5f;
        x = T.Max(T.Splat(-Limit), T.IfLess(T.Splat(Limit), x, T.Splat(Limit), x));
        T square = x * x;
        T tail = T.Fma(square, T.Splat(1.09685806e-5f), T.Splat(2.90868825e-3f));
        T numerator = T.Fma(T.Fma(tail, square, T.Splat(0.128864744f)), square, T.Splat(1));
        T denominator = Horner(square, 1, 0.462196816f, 0.0236429253f, 2.32666282e-4f, T.Splat(2.31226446e-7f));
        return x * numerator / denominator;
    }

    /// <summary>sin 2x and cos 2x for x between -pi/2 and pi/2.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T SinCosOfDouble<T>(T x, out T cosine)
        where T : unmanaged, ILanes<T>
    {
        T square = x * x;
        T sinTail = T.Fma(square, T.Splat(-1f / 39916800), T.Splat(1f / 362880));
        T sin = x * Horner(square, 1, -1f / 6, 1f / 120, -1f / 5040, sinTail);
        T cosTail = T.Fma(T.Fma(square, T.Splat(1f / 479001600), T.Splat(-1f / 3628800)), square, T.Splat(1f / 40320));
        T cos = Horner(square, 1, -1f / 2, 1f / 24, -1f / 720, cosTail);
        cosine = (cos - sin) * (cos + sin);
        return (sin + sin) * cos;
    }

    /// <summary>c0 + c1 x + c2 x^2 + c3 x^3 + rest x^4.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Horner<T>(T x, float c0, float c1, float c2, float c3, T rest)
        where T : unmanaged, ILanes<T> =>
        T.Fma(T.Fma(T.Fma(T.Fma(rest, x, T.Splat(c3)), x, T.Splat(c2)), x, T.Splat(c1)), x, T.Splat(c0));
}
