using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// Fits the Gaussians that <see cref="ClusteringLikelihoods"/> scores by. That is done on the host, where the labels
/// are, since a likelihood needs double precision.
/// </summary>
internal sealed class HeldOutModels(Backend backend, FloatMatrix own, FloatMatrix fromOthers)
{
    private readonly int dimensions = own.Columns;
    private readonly DoubleMatrix othersScatter = backend.Cross(fromOthers, fromOthers);

    /// <summary>[point][own, from others, 1], so that a cluster's sum ends in its size.</summary>
    private readonly DoubleMatrix countedRows = own.Beside(fromOthers).WithOnes().ToDoubles();

    /// <summary>Writes one clustering's model over zeros, and returns what its own scores leave out.</summary>
    public delegate double Fitter(Grouping grouping, Span<float> target);

    public DoubleMatrix OwnScatter { get; } = backend.Cross(own, own);

    /// <summary>For one thread, which fits any number of clusterings in the same working memory.</summary>
    public Fitter NewFitter(int maxClusters)
    {
        var sums = new DoubleMatrix(maxClusters, countedRows.Columns);
        var ofOneView = new FloatMatrix(maxClusters, dimensions + 1);
        var ofOwn = new TiedGaussians(OwnScatter, countedRows.Rows, maxClusters);
        var ofOthers = new TiedGaussians(othersScatter, countedRows.Rows, maxClusters);
        return (grouping, target) =>
        {
            SumByLabel(grouping.Labels, sums);
            CopyView(sums, firstColumn: 0, ofOneView);
            ofOwn.Update(ofOneView, grouping.K);
            CopyView(sums, firstColumn: dimensions, ofOneView);
            ofOthers.Update(ofOneView, grouping.K);
            Write(ofOwn, ofOthers, grouping.K, target);
            return ofOwn.SharedLogDensity();
        };
    }

    /// <summary>Writes [cluster][a counted row].</summary>
    [MethodImpl(AggressiveOptimization)]
    private void SumByLabel(int[] labels, DoubleMatrix sums)
    {
        Array.Clear(sums.Values);
        for (int point = 0; point < countedRows.Rows; point++)
        {
            Vectors.AddScaled(sums.Row(labels[point]), 1, countedRows.Row(point));
        }
    }

    /// <summary>Each cluster's sums of either the own coordinates or the others', and then its size.</summary>
    private void CopyView(DoubleMatrix sums, int firstColumn, FloatMatrix target)
    {
        for (int cluster = 0; cluster < sums.Rows; cluster++)
        {
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                target[cluster][dimension] = (float)sums[cluster, firstColumn + dimension];
            }

            target[cluster][dimensions] = (float)sums[cluster, 2 * dimensions];
        }
    }

    private void Write(TiedGaussians ofOwn, TiedGaussians ofOthers, int k, Span<float> target)
    {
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
    }
}
