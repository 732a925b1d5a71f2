using Gfl.Admm.Numerics;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Clusters;

/// <summary>The update of memberships that depend on their neighbours' memberships.</summary>
internal static class MeanField
{
    /// <summary>Nodes move together, so with a whole step two neighbours could swap clusters for ever.</summary>
    public const float HalfStep = 0.5f;

    /// <summary>The mean squared change in a node's memberships below which they count as still.</summary>
    public const double Settled = 1e-5;

    public static FloatMatrix Softmax(FloatMatrix logOdds)
    {
        var memberships = new FloatMatrix(logOdds.Rows, logOdds.Columns);
        MoveTowards(memberships, logOdds, share: 1);
        return memberships;
    }

    /// <summary>
    /// Moves the memberships by a share towards the softmax, and returns the mean squared distance to it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static double MoveTowards(FloatMatrix memberships, FloatMatrix logOdds, float share)
    {
        int nodes = logOdds.Rows;
        float[] odds = new float[logOdds.Columns];
        double change = 0;
        for (int node = 0; node < nodes; node++)
        {
            float total = Exponentiate(logOdds[node], odds);
            Span<float> current = memberships[node];
            for (int cluster = 0; cluster < odds.Length; cluster++)
            {
                float move = (odds[cluster] / total) - current[cluster];
                current[cluster] += share * move;
                change += move * move;
            }
        }

        return change / nodes;
    }

    /// <summary>Writes the odds against the likeliest cluster, and returns their sum.</summary>
    [MethodImpl(AggressiveInlining)]
    private static float Exponentiate(ReadOnlySpan<float> logOdds, Span<float> odds)
    {
        float best = float.MinValue;
        foreach (float score in logOdds)
        {
            best = Math.Max(best, score);
        }

        float total = 0;
        for (int cluster = 0; cluster < odds.Length; cluster++)
        {
            odds[cluster] = MathF.Exp(Math.Max(logOdds[cluster] - best, SoftAssign.LeastExponent));
            total += odds[cluster];
        }

        return total;
    }
}
