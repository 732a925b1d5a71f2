using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Numerics;

/// <summary>Everything needed to give a point its memberships.</summary>
/// <param name="Discriminant">See <see cref="TiedGaussians.Discriminant"/>.</param>
/// <param name="Biases">The log of each cluster's prior odds.</param>
internal sealed record Classifier(int Dimensions, FloatMatrix Discriminant, float[] Biases)
{
    public int Clusters => Biases.Length;

    /// <summary>Of the scores, with the biases.</summary>
    public float[] Intercepts => [.. Biases.Select((bias, cluster) => Discriminant[Dimensions][cluster] + bias)];

    /// <summary>The rule of k-means, as equal spherical Gaussians: (x . mean - |mean|^2 / 2) / variance.</summary>
    public static Classifier OfNearestMean(DoubleMatrix means, double variance)
    {
        int dimensions = means.Columns;
        var discriminant = new FloatMatrix(FloatMatrix.Padded(dimensions + 1), SoftmaxRules.WidthFor(means.Rows));
        for (int cluster = 0; cluster < means.Rows; cluster++)
        {
            Span<double> mean = means.Row(cluster);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                discriminant[dimension][cluster] = (float)(mean[dimension] / variance);
            }

            discriminant[dimensions][cluster] = (float)(-Vectors.Dot(mean, mean) / 2 / variance);
        }

        return new Classifier(dimensions, discriminant, Biases: new float[means.Rows]);
    }

    /// <summary>Gaussians that share one covariance, with the logs of the clusters' shares as biases.</summary>
    public static Classifier OfGaussians(Backend backend, FloatMatrix points, int[] labels, int clusters)
    {
        var gaussians = new TiedGaussians(backend.Cross(points, points), points.Rows, clusters);
        gaussians.Update(backend.Cross(FloatMatrix.OneHot(labels, clusters), points.WithOnes()).ToFloats());
        return new Classifier(points.Columns, gaussians.Discriminant, gaussians.LogShares);
    }

    /// <summary>[point][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, FloatMatrix points) => backend.Softmax(Scores(backend, points));

    public Classifier WithEqualOdds() => this with { Biases = new float[Clusters] };

    /// <summary>[point][cluster]: the log-density plus the bias, up to a constant of the point.</summary>
    public FloatMatrix Scores(Backend backend, FloatMatrix points)
    {
        FloatMatrix scores = backend.Times(points, Slopes(firstDimension: 0, points.Columns, points.Columns));
        scores.AddToRows(Intercepts);
        return scores;
    }

    /// <summary>
    /// [dimension][cluster], for some dimensions that follow each other, and then zeros up to so many rows.
    /// </summary>
    public FloatMatrix Slopes(int firstDimension, int dimensions, int rows)
    {
        var slopes = new FloatMatrix(rows, Clusters);
        for (int row = 0; row < dimensions; row++)
        {
            Discriminant[firstDimension + row][..Clusters].CopyTo(slopes[row]);
        }

        return slopes;
    }
}
