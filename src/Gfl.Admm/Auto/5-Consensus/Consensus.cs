namespace Gfl.Admm.Auto;

/// <summary>The one clustering that an ensemble agrees on.</summary>
/// <param name="Labels">Of each node, with no cluster empty.</param>
/// <param name="Shares">[node][cluster]: the share of the ensemble's weight that puts the node there.</param>
internal sealed record Consensus(int[] Labels, FloatMatrix Shares)
{
    public static Consensus Unanimous(int[] labels, int k) => new(labels, FloatMatrix.OneHot(labels, k));
}
