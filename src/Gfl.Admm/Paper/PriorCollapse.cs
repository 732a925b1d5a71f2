namespace Gfl.Admm.Paper;

/// <summary>
/// A strong penalty fuses the priors into one point. k-means has no scale, and would still divide the sampling noise.
/// </summary>
internal static class PriorCollapse
{
    public static readonly Notice Warning = Notice.Warning(
        "priors-collapsed",
        "These clusters may be noise, because the priors all lie at nearly one point. "
            + "Try a smaller lambda, or more iterations."
    );

    /// <summary>Whether the priors differ by less than BIC charges for a second mean.</summary>
    public static bool Happened(FloatMatrix mu)
    {
        double costOfAMean = mu.Columns * Math.Log(mu.Rows) / 2;
        int[] together = new int[mu.Rows];

        // In nats over all nodes, since the priors have unit variance.
        double divergence = Centroids.Of(mu, together).Inertia(mu, together) / 2;
        return divergence < costOfAMean;
    }
}
