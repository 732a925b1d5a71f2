using System.Numerics;

namespace Gfl.Kernels;

/// <summary>The rounding of counts to whole blocks and rows.</summary>
internal static class Sizes
{
    public static int CeilingDivide(long value, int divisor) => (int)((value + divisor - 1) / divisor);

    public static int RoundUp(int value, int multiple) => CeilingDivide(value, multiple) * multiple;

    /// <summary>The floats in a row of latent values: 4, 8, 16 or 32. The padding holds zeros.</summary>
    public static int LatentStride(int dimensions) =>
        Math.Max(4, (int)BitOperations.RoundUpToPowerOf2((uint)dimensions));
}
