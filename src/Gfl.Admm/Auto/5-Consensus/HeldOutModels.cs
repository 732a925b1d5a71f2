using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// Fits the Gaussians that <see cref="ClusteringLikelihoods"/> scores by. That is done on the host, where the labels
/// are, since a likelihood needs double precision.
/// </summary>
internal sealed class HeldOutModels
{
    private readonly int count;
    private readonly int dimensions;
    private readonly DoubleMatrix othersScatter;

    /// <summary>[point][own, from others, 1], so that a cluster's sum ends in its size.</summary>
    private readonly DoubleMatrix countedRows;

    public HeldOutModels(Backend backend, FloatMatrix own, FloatMatrix fromOthers)
    {
        count = own.Rows;
        dimensions = own.Columns;
        OwnScatter = backend.Cross(own, own);
        othersScatter = backend.Cross(fromOthers, fromOthers);
        countedRows = own.Beside(fromOthers).WithOnes().ToDoubles();
    }

    public DoubleMatrix OwnScatter { get; }

    /// <summary>Writes one clustering's model over zeros, and returns what its own scores leave out.</summary>
    public double Fit(Grouping grouping, Span<float> target)
    {
        int k = grouping.K;
        DoubleMatrix sums = SumByLabel(grouping);
        TiedGaussians ofOwn = Gaussians(sums, OwnScatter, firstColumn: 0);
        TiedGaussians ofOthers = Gaussians(sums, othersScatter, firstColumn: dimensions);

        int width = Discriminant.WidthFor(k);
        int othersRow = dimensions + 1;
        for (int row = 0; row <= dimensions; row++)
        {
            ofOwn.Discriminant[row][..k].CopyTo(target[(row * width)..]);
            ofOthers.Discriminant[row][..k].CopyTo(target[((othersRow + row) * width)..]);
        }

        Span<float> constants = target[((othersRow + dimensions) * width)..];
        for (int cluster = 0; cluster < k; cluster++)
        {
            constants[cluster] += ofOwn.LogShares[cluster];
            constants[width + cluster] = ofOwn.LogShares[cluster];
        }

        return ofOwn.SharedLogDensity();
    }

    /// <summary>[cluster][a counted row].</summary>
    [MethodImpl(AggressiveOptimization)]
    private DoubleMatrix SumByLabel(Grouping grouping)
    {
        var sums = new DoubleMatrix(grouping.K, countedRows.Columns);
        for (int point = 0; point < count; point++)
        {
            Vectors.AddScaled(sums.Row(grouping.Labels[point]), 1, countedRows.Row(point));
        }

        return sums;
    }

    private TiedGaussians Gaussians(DoubleMatrix sums, DoubleMatrix scatter, int firstColumn)
    {
        var ofPoints = new FloatMatrix(sums.Rows, dimensions + 1);
        for (int cluster = 0; cluster < sums.Rows; cluster++)
        {
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                ofPoints[cluster][dimension] = (float)sums[cluster, firstColumn + dimension];
            }

            ofPoints[cluster][dimensions] = (float)sums[cluster, 2 * dimensions];
        }

        var gaussians = new TiedGaussians(scatter, count, sums.Rows);
        gaussians.Update(ofPoints);
        return gaussians;
    }
}
