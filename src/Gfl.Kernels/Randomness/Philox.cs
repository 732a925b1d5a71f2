using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Randomness;

/// <summary>
/// Philox4x32-10 (Salmon et al., 2011), a counter-based generator. Noise is a function of the key and the counter
/// alone, so no state is stored and no schedule or device changes it.
/// </summary>
internal static class Philox
{
    /// <summary>Replaces the counter with 128 random bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Scramble<T>(uint key0, uint key1, ref T c0, ref T c1, ref T c2, ref T c3)
        where T : unmanaged, ILanes<T>
    {
        // Written out, since neither ILGPU nor the JIT unrolls it.
        Round(0, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(1, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(2, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(3, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(4, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(5, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(6, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(7, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(8, key0, key1, ref c0, ref c1, ref c2, ref c3);
        Round(9, key0, key1, ref c0, ref c1, ref c2, ref c3);
    }

    /// <summary>Box-Muller: replaces two random words with two independent standard normals.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ToNormals<T>(ref T first, ref T second)
        where T : unmanaged, ILanes<T>
    {
        const float Ulp = 1f / (1 << 24);
        T uniform = T.Fma(T.BitsToFloat(first >>> 8), T.Splat(Ulp), T.Splat(Ulp));
        T radius = T.Sqrt(LaneMath.Log(uniform) * T.Splat(-2));
        T halfAngle = T.Fma(T.BitsToFloat(second >>> 8), T.Splat(MathF.PI * Ulp), T.Splat(-MathF.PI / 2));
        T sine = LaneMath.SinCosOfDouble(halfAngle, out T cosine);
        first = radius * cosine;
        second = radius * sine;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Round<T>(uint round, uint key0, uint key1, ref T c0, ref T c1, ref T c2, ref T c3)
        where T : unmanaged, ILanes<T>
    {
        T high0 = T.MultiplyBits(c0, 0xD2511F53, out T low0);
        T high1 = T.MultiplyBits(c2, 0xCD9E8D57, out T low1);
        c0 = high1 ^ (c1 ^ T.Bits(key0 + (round * 0x9E3779B9)));
        c1 = low1;
        c2 = high0 ^ (c3 ^ T.Bits(key1 + (round * 0xBB67AE85)));
        c3 = low0;
    }
}
