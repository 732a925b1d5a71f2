using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using MathNet.Numerics.Distributions;

namespace Gfl.Admm.Features;

/// <summary>
/// Makes the likelihood heavy-tailed, in Huber's way: it is Gaussian up to a fence, and a node beyond the fence pulls
/// on the fit hardly more than one on it.
/// </summary>
internal static class HeavyTails
{
    /// <summary>
    /// In median lengths. In many dimensions Gaussian lengths are all alike, but those of clusters are not.
    /// </summary>
    private const double LeastFence = 1.5;

    /// <summary>Lengths beyond the fence grow as this power, which keeps far clusters in their order.</summary>
    private const double PowerBeyond = 0.1;

    /// <summary>For centred features. It is infinite when most nodes lie exactly at the centre.</summary>
    public static double Fence(Backend backend, FloatMatrix features, float[] observed)
    {
        float[] lengths = [.. features.RowLengths().Where((_, node) => observed[node] > 0)];
        Array.Sort(lengths);
        double median = lengths[lengths.Length / 2];
        if (median == 0)
        {
            return double.PositiveInfinity;
        }

        // The Gaussian's lengths are nearly chi-distributed, with as many degrees of freedom as axes that matter.
        DoubleMatrix scatter = backend.Cross(features, features);
        double degrees = Math.Pow(scatter.Trace(), 2) / Vectors.Dot(scatter.Values, scatter.Values);
        double ratio = ChiSquared.InvCDF(degrees, Tuning.GaussianCoverage) / ChiSquared.InvCDF(degrees, 0.5);
        return median * Math.Max(LeastFence, Math.Sqrt(ratio));
    }

    /// <summary>Draws in the rows beyond the fence, and returns every row's former length in fences.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static float[] DrawIn(FloatMatrix features, double fence)
    {
        float[] reaches = features.RowLengths();
        for (int node = 0; node < reaches.Length; node++)
        {
            reaches[node] = (float)(reaches[node] / fence);
            if (reaches[node] > 1)
            {
                float factor = (float)Math.Pow(reaches[node], PowerBeyond - 1);
                foreach (ref float value in features[node])
                {
                    value *= factor;
                }
            }
        }

        return reaches;
    }
}
