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
        return DivergenceFromOnePrior(mu) < costOfAMean;
    }

    /// <summary>In nats over all nodes. The priors have unit variance.</summary>
    private static double DivergenceFromOnePrior(FloatMatrix mu)
    {
        double[] sums = mu.ColumnSums();
        double squares = 0;
        for (int node = 0; node < mu.Rows; node++)
        {
            for (int dimension = 0; dimension < mu.Columns; dimension++)
            {
                double mean = sums[dimension] / mu.Rows;
                squares += Math.Pow(mu[node][dimension] - mean, 2);
            }
        }

        return squares / 2;
    }
}
