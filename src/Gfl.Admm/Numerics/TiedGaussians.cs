using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Numerics;

/// <summary>
/// The M step of Gaussian clusters that share one covariance, under which the log-densities are linear in the point. It
/// works in doubles, which a likelihood needs. <see cref="TiedFit{T}"/> is the same step in floats, inside a
/// kernel, where only labels come of it.
/// </summary>
internal sealed class TiedGaussians(DoubleMatrix scatter, int points, int clusters)
{
    private readonly int dimensions = scatter.Rows;
    private readonly DoubleMatrix covariance = new(scatter.Rows, scatter.Rows);
    private readonly DoubleMatrix means = new(clusters, scatter.Rows);
    private readonly double[] slope = new double[scatter.Rows];
    private double logDeterminant;

    /// <summary>
    /// A point followed by a 1, times this, gives each cluster's log-density up to a constant of the point.
    /// </summary>
    public FloatMatrix Discriminant { get; } =
        new(FloatMatrix.Padded(scatter.Rows + 1), SoftmaxRules.WidthFor(clusters));

    /// <summary>Of each cluster's share of the points.</summary>
    public float[] LogShares { get; } = new float[clusters];

    /// <summary>Of points with this scatter under a single Gaussian, short of ln 2 pi.</summary>
    public static double LogLikelihoodOfOne(DoubleMatrix scatter, FloatMatrix points)
    {
        double[] sums = [.. points.ColumnSums(), points.Rows];
        var single = new TiedGaussians(scatter, points.Rows, clusters: 1);
        single.Update(new FloatMatrix(Array.ConvertAll(sums, sum => (float)sum), sums.Length));

        // Scores are linear in the points, so their total is the score of the points' sum.
        double scores = sums.Select((sum, row) => sum * single.Discriminant[row][0]).Sum();
        return scores + single.SharedLogDensity();
    }

    /// <param name="sums">[cluster][dimension, then the count], weighted by membership.</param>
    /// <param name="inUse">How many of the clusters there are, if not all.</param>
    public void Update(FloatMatrix sums, int? inUse = null)
    {
        int count = inUse ?? clusters;
        FitMeansAndCovariance(sums, count);
        AddRidge();
        logDeterminant = covariance.Factor();
        for (int cluster = 0; cluster < count; cluster++)
        {
            SetDiscriminant(cluster);
        }
    }

    /// <summary>
    /// The sum over all points of the constant that <see cref="Discriminant"/> leaves out, short of ln 2 pi.
    /// </summary>
    public double SharedLogDensity()
    {
        double quadratic = 0;
        for (int k = 0; k < dimensions; k++)
        {
            scatter.Row(k).CopyTo(slope);
            covariance.Solve(slope);
            quadratic += slope[k];
        }

        return -(quadratic + (points * logDeterminant)) / 2;
    }

    [MethodImpl(AggressiveOptimization)]
    private void FitMeansAndCovariance(FloatMatrix sums, int count)
    {
        Array.Clear(covariance.Values);
        Vectors.AddScaled(covariance.Values, 1.0 / points, scatter.Values);
        for (int cluster = 0; cluster < count; cluster++)
        {
            Span<double> mean = means.Row(cluster);
            LogShares[cluster] = MathF.Log((sums[cluster][dimensions] + TiedRules.MinShareSize) / points);
            double size = sums[cluster][dimensions] + TiedRules.MinSize;
            for (int k = 0; k < dimensions; k++)
            {
                mean[k] = sums[cluster][k] / size;
            }

            for (int k = 0; k < dimensions; k++)
            {
                Vectors.AddScaled(covariance.Row(k), -size / points * mean[k], mean);
            }
        }
    }

    private void AddRidge()
    {
        double ridge = TiedRules.Ridge(
            (float)covariance.Trace(),
            (float)(scatter.Trace() / points),
            dimensions,
            points
        );
        for (int k = 0; k < dimensions; k++)
        {
            covariance[k, k] += ridge;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SetDiscriminant(int cluster)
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
