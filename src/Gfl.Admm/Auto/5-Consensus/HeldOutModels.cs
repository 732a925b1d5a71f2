using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// Fits the Gaussians that <see cref="ClusteringLikelihoods"/> scores by. That is done on the host, where the labels
/// are, since a likelihood needs double precision.
/// </summary>
internal sealed class HeldOutModels
{
    private const int WidestVector = 16;

    private readonly Backend host;
    private readonly int count;
    private readonly int dimensions;
    private readonly DoubleMatrix othersScatter;

    /// <summary>[point][own, from others, 1], so that a cluster's sum ends in its size.</summary>
    private readonly FloatMatrix countedRows;

    public HeldOutModels(Backend backend, FloatMatrix own, FloatMatrix fromOthers)
    {
        host = backend.Host;
        count = own.Rows;
        dimensions = own.Columns;
        OwnScatter = backend.Cross(own, own);
        othersScatter = backend.Cross(fromOthers, fromOthers);
        countedRows = own.Beside(fromOthers).WithOnes().WithColumns(Sizes.RoundUp((2 * dimensions) + 1, WidestVector));
    }

    public DoubleMatrix OwnScatter { get; }

    /// <summary>Writes one clustering's model, and returns what its own scores leave out.</summary>
    public double Fit(Grouping grouping, Span<float> target)
    {
        int k = grouping.K;
        FloatMatrix sums = SumByLabel(grouping);
        TiedGaussians ofOwn = Gaussians(sums, OwnScatter, firstColumn: 0);
        TiedGaussians ofOthers = Gaussians(sums, othersScatter, firstColumn: dimensions);

        var model = new FloatMatrix(ClusteringLikelihoods.ModelRows(dimensions), Discriminant.WidthFor(k));
        int othersRow = dimensions + 1;
        for (int row = 0; row <= dimensions; row++)
        {
            ofOwn.Discriminant[row][..k].CopyTo(model[row]);
            ofOthers.Discriminant[row][..k].CopyTo(model[othersRow + row]);
        }
        for (int cluster = 0; cluster < k; cluster++)
        {
            float logShare = ofOwn.LogShares[cluster];
            model[othersRow + dimensions][cluster] += logShare;
            model[othersRow + dimensions + 1][cluster] = logShare;
        }
        model.Values.CopyTo(target);
        return ofOwn.SharedLogDensity();
    }

    /// <summary>[cluster][a counted row].</summary>
    private FloatMatrix SumByLabel(Grouping grouping)
    {
        using var arena = new Arena(host);
        int width = countedRows.Columns;
        var sums = new RowReduction(arena, ClusterSums.BlocksFor(count), grouping.K * width);
        View<float> rows = arena.Share(countedRows.Values);
        host.Map(new ClusterSums(rows, count, width, arena.Share(grouping.Labels), grouping.K, sums.Terms));
        return new FloatMatrix(sums.Sum().ToArray(), width);
    }

    private TiedGaussians Gaussians(FloatMatrix sums, DoubleMatrix scatter, int firstColumn)
    {
        var ofPoints = new FloatMatrix(sums.Rows, dimensions + 1);
        for (int cluster = 0; cluster < sums.Rows; cluster++)
        {
            sums[cluster].Slice(firstColumn, dimensions).CopyTo(ofPoints[cluster]);
            ofPoints[cluster][dimensions] = sums[cluster][2 * dimensions];
        }

        var gaussians = new TiedGaussians(scatter, count, sums.Rows);
        gaussians.Update(ofPoints);
        return gaussians;
    }
}
