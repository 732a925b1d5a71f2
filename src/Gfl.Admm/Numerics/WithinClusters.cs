using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Numerics;

/// <summary>How points lie around the means of their clusters.</summary>
/// <param name="Means">[cluster][dimension].</param>
/// <param name="Residuals">[point][dimension]: its mean less the point.</param>
/// <param name="Whitening">Rows times this are in units of the residuals' spread.</param>
internal sealed record WithinClusters(DoubleMatrix Means, FloatMatrix Residuals, DoubleMatrix Whitening)
{
    /// <summary>Puts an empty cluster's mean at the origin.</summary>
    private const double MinSize = 1e-6;

    /// <param name="memberships">[point][cluster].</param>
    public static WithinClusters Of(Backend backend, FloatMatrix points, FloatMatrix memberships)
    {
        int dimensions = points.Columns;
        DoubleMatrix sums = backend.Cross(memberships, points.WithOnes());
        double[] sizes = [.. Enumerable.Range(0, sums.Rows).Select(cluster => sums[cluster, dimensions] + MinSize)];
        var means = DoubleMatrix.Of(sums.Rows, dimensions, (cluster, k) => sums[cluster, k] / sizes[cluster]);
        return Around(backend, points, means, predicted: backend.Times(memberships, means));
    }

    public static WithinClusters Of(Backend backend, FloatMatrix points, int[] labels)
    {
        DoubleMatrix means = Centroids.Of(points, labels).Means;
        return Around(backend, points, means, predicted: means.ToFloats().Select(labels));
    }

    /// <param name="predicted">[point][dimension]: each point's mean. It becomes the residuals.</param>
    private static WithinClusters Around(Backend backend, FloatMatrix points, DoubleMatrix means, FloatMatrix predicted)
    {
        int dimensions = points.Columns;
        FloatMatrix residuals = predicted;
        residuals.AddScaled(-1, points);

        Eigenpairs spread = backend.Cross(residuals, residuals).Eigen(dimensions);
        double total = backend.Cross(points, points).Trace();
        double ridge = TiedRules.Ridge((float)spread.Values.Sum(), (float)total, dimensions, points.Rows);
        double[] deviations = Array.ConvertAll(spread.Values, squares =>
            Math.Sqrt((Math.Max(0, squares) + ridge) / points.Rows)
        );
        var whitening = DoubleMatrix.Of(dimensions, dimensions, (row, axis) =>
            spread.Vectors[row, axis] / deviations[axis]
        );
        return new WithinClusters(means, residuals, whitening);
    }
}
