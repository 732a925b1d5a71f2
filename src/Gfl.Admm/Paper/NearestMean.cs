using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Paper;

/// <summary>The rule of k-means, as equal spherical Gaussians with the variance that the clusters leave.</summary>
internal static class NearestMean
{
    /// <summary>Fused priors leave no variance to divide by.</summary>
    private const double MinVariance = 1e-6;

    public static Classifier Classifier(FloatMatrix points, int[] labels)
    {
        DoubleMatrix means = Means(points, labels);
        double variance = MinVariance + MeanSquaredError(points, labels, means);
        int clusters = means.Rows;
        int dimensions = points.Columns;

        // ln P(x | cluster) = (x . mean - |mean|^2 / 2) / variance, up to a constant of the point.
        var discriminant = new FloatMatrix(FloatMatrix.Padded(dimensions + 1), SoftAssign.WidthFor(clusters));
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            Span<double> mean = means.Row(cluster);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                discriminant[dimension][cluster] = (float)(mean[dimension] / variance);
            }

            double intercept = -Vectors.Dot(mean, mean) / 2;
            discriminant[dimensions][cluster] = (float)(intercept / variance);
        }

        return new Classifier(dimensions, discriminant, Biases: new float[clusters]);
    }

    /// <summary>[cluster][dimension].</summary>
    private static DoubleMatrix Means(FloatMatrix points, int[] labels)
    {
        int[] sizes = Labels.Sizes(labels);
        var means = new DoubleMatrix(sizes.Length, points.Columns);
        for (int point = 0; point < points.Rows; point++)
        {
            int cluster = labels[point];
            for (int dimension = 0; dimension < points.Columns; dimension++)
            {
                means[cluster, dimension] += points[point][dimension] / sizes[cluster];
            }
        }

        return means;
    }

    private static double MeanSquaredError(FloatMatrix points, int[] labels, DoubleMatrix means)
    {
        double squares = 0;
        for (int point = 0; point < points.Rows; point++)
        {
            for (int dimension = 0; dimension < points.Columns; dimension++)
            {
                squares += Math.Pow(points[point][dimension] - means[labels[point], dimension], 2);
            }
        }

        return squares / points.Values.Length;
    }
}
