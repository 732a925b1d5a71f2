using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>What every kernel that turns log-odds into memberships shares.</summary>
internal static class SoftmaxRules
{
    /// <summary>Keeps products of memberships clear of denormal numbers, which are very slow.</summary>
    private const float MinExponent = -30;

    /// <summary>Of a row of memberships: whole 256-bit vectors, unless four columns are enough.</summary>
    public static int WidthFor(int clusters) => clusters <= 4 ? 4 : (clusters + 7) & ~7;

    /// <summary>The odds of a cluster, from its log-odds against the likeliest.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Weight<T>(T exponent)
        where T : unmanaged, ILanes<T> => LaneMath.Exp(exponent, floor: MinExponent);
}
