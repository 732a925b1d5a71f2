using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Gfl.Admm.Auto;

/// <summary>
/// Makes the likelihood heavy-tailed, in Huber's way: it is Gaussian up to a winsorising limit, and a node beyond the
/// limit pulls on the fit hardly more than one on it.
/// </summary>
internal static class HeavyTails
{
    /// <summary>
    /// In median lengths. In many dimensions Gaussian lengths are all alike, but those of clusters are not.
    /// </summary>
    private const double MinLimit = 1.5;

    /// <summary>Lengths beyond the limit grow as this power, which keeps far clusters in their order.</summary>
    private const double PowerBeyond = 0.1;

    /// <summary>For centred features. It is infinite when most nodes lie exactly at the centre.</summary>
    public static double WinsorLimit(Backend backend, FloatMatrix features, float[] rowLengths, float[] observed)
    {
        float[] lengths = observed.Contains(0)
            ? [.. rowLengths.Where((_, node) => observed[node] > 0)]
            : [.. rowLengths];
        double median = ArrayStatistics.OrderStatisticInplace(lengths, order: 1 + (lengths.Length / 2));
        if (median == 0)
        {
            return double.PositiveInfinity;
        }

        // The Gaussian's lengths are nearly chi-distributed, with as many degrees of freedom as axes that matter.
        DoubleMatrix scatter = backend.Cross(features, features);
        double degrees = Math.Pow(scatter.Trace(), 2) / Vectors.Dot(scatter.Values, scatter.Values);
        double ratio = ChiSquared.InvCDF(degrees, Tuning.GaussianCoverage) / ChiSquared.InvCDF(degrees, 0.5);
        return median * Math.Max(MinLimit, Math.Sqrt(ratio));
    }

    /// <summary>
    /// Clips the rows beyond the limit, and returns every row's former length in multiples of the limit.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static float[] Winsorise(FloatMatrix features, float[] rowLengths, double limit)
    {
        float[] outlyingness = new float[rowLengths.Length];
        for (int node = 0; node < outlyingness.Length; node++)
        {
            outlyingness[node] = (float)(rowLengths[node] / limit);
            if (outlyingness[node] > 1)
            {
                float factor = (float)Math.Pow(outlyingness[node], PowerBeyond - 1);
                foreach (ref float value in features[node])
                {
                    value *= factor;
                }
            }
        }

        return outlyingness;
    }

    public static float[] Lengths(Backend backend, FloatMatrix features)
    {
        float[] lengths = HugePages.Unset<float>(features.Rows);
        backend.Host.ParallelRanges(lengths.Length, (first, end) =>
            features.WriteRowLengths(first, lengths.AsSpan(first..end))
        );
        return lengths;
    }
}
