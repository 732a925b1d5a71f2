using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Clusters;

/// <summary>
/// The M step of Gaussian clusters that share one covariance, under which the log-densities are linear in the point.
/// </summary>
internal sealed class TiedGaussians(DoubleMatrix scatter, int points, int clusters)
{
    private readonly DoubleMatrix covariance = new(scatter.Rows, scatter.Rows);
    private readonly DoubleMatrix means = new(clusters, scatter.Rows);
    private readonly double[] slope = new double[scatter.Rows];
    private double logDeterminant;

    /// <summary>
    /// A point followed by a 1, times this, gives each cluster's log-density up to a constant of the point.
    /// </summary>
    public FloatMatrix Discriminant { get; } = new(Sizes.RoundUp(scatter.Rows + 1, 4), SoftAssign.WidthFor(clusters));

    public FloatMatrix Means => means.ToFloats();

    /// <summary>The mean log-density that the points have given their clusters, up to a constant.</summary>
    public double Tightness => -logDeterminant / 2;

    /// <param name="sums">[cluster][dimension, then the count], weighted by membership.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Update(FloatMatrix sums)
    {
        int dimensions = scatter.Rows;
        Array.Clear(covariance.Values);
        Vectors.AddScaled(covariance.Values, 1.0 / points, scatter.Values);
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            Span<double> mean = means.Row(cluster);
            double size = sums[cluster][dimensions] + 1e-3;
            for (int k = 0; k < dimensions; k++)
            {
                mean[k] = sums[cluster][k] / size;
            }

            for (int k = 0; k < dimensions; k++)
            {
                Vectors.AddScaled(covariance.Row(k), -size / points * mean[k], mean);
            }
        }

        Shrink();
        logDeterminant = covariance.Factor();
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            means.Row(cluster).CopyTo(slope);
            covariance.Solve(slope);
            for (int k = 0; k < dimensions; k++)
            {
                Discriminant[k][cluster] = (float)slope[k];
            }

            Discriminant[dimensions][cluster] = (float)(-Vectors.Dot(slope, means.Row(cluster)) / 2);
        }
    }

    /// <summary>
    /// The sum over all points of the constant that <see cref="Discriminant"/> leaves out, short of ln 2 pi.
    /// </summary>
    public double SharedLogDensity()
    {
        double quadratic = 0;
        for (int k = 0; k < scatter.Rows; k++)
        {
            scatter.Row(k).CopyTo(slope);
            covariance.Solve(slope);
            quadratic += slope[k];
        }

        return -(quadratic + (points * logDeterminant)) / 2;
    }

    /// <summary>Towards a sphere, the more so the fewer points there are for each dimension.</summary>
    private void Shrink()
    {
        double within = 0,
            total = 0;
        for (int k = 0; k < scatter.Rows; k++)
        {
            (within, total) = (within + covariance[k, k], total + (scatter[k, k] / points));
        }

        double ridge = ((0.01 + (4.0 * scatter.Rows / points)) * Math.Max(within, 0)) + (1e-5 * total) + 1e-20;
        for (int k = 0; k < scatter.Rows; k++)
        {
            covariance[k, k] += ridge / scatter.Rows;
        }
    }
}
