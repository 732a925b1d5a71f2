namespace Gfl.Admm.Auto;

/// <summary>
/// The linear decoder in closed form. Its axes are those along which neighbourhoods differ most. Most neighbours share
/// a prior, so the differences across edges measure the spread of a node around its own.
/// </summary>
internal sealed class LinearDecoderFit(
    Backend backend,
    Graph graph,
    FloatMatrix features,
    float[] observed,
    AutoSettings settings
)
{
    /// <summary>The paper's latent dimension.</summary>
    private const int MinDimensions = 3;

    /// <summary>
    /// In standard errors. One table of noise in a hundred has a component that neighbours share by as much.
    /// </summary>
    private const double MinSignificance = 3.5;

    /// <summary>Of the largest variance. Below it a dimension is rounding error.</summary>
    private const double MinVarianceShare = 1e-6;

    /// <summary>Of the total covariance, added so that the spread stays positive where neighbours are equal.</summary>
    private const double MinSpreadShare = 1e-4;

    // The noise, as shares of the least variance, stays where Langevin steps are stable and every dimension counts.
    private const double MinNoiseShare = 0.05;
    private const double MaxNoiseShare = 0.5;

    /// <summary>Keeps every dimension heard under a noise variance that the user set.</summary>
    private const double MinVarianceOverNoise = 1.1;

    private readonly DoubleMatrix scatter = backend.Cross(features, features);

    public LinearDecoder Run()
    {
        DoubleMatrix spread = Spread();
        DoubleMatrix subspace = Subspace(spread);
        int latent = subspace.Columns;
        Eigenpairs within = (subspace.Transposed() * spread * subspace).Eigen(latent);
        double[] variances = AtLeast(within.Values, MinVarianceShare * within.Values[0]);

        double noise = settings.NoiseVariance ?? Noise(spread, variances);
        return new LinearDecoder(subspace * within.Vectors, AtLeast(variances, MinVarianceOverNoise * noise), noise);
    }

    private static double[] AtLeast(double[] values, double min) =>
        Array.ConvertAll(values, value => Math.Max(value, min));

    /// <summary>The mean variance outside the latent space.</summary>
    private static double Noise(DoubleMatrix spread, double[] variances)
    {
        int leftOut = spread.Rows - variances.Length;
        double min = variances[^1];
        double outside = leftOut > 0 ? (spread.Trace() - variances.Sum()) / leftOut : min;
        return Math.Clamp(outside, MinNoiseShare * min, MaxNoiseShare * min);
    }

    /// <summary>
    /// The principal axes of twice-averaged features. Under a useless graph they are those of the features.
    /// </summary>
    private DoubleMatrix Subspace(DoubleMatrix spread)
    {
        int[] shared = Vectors.IndicesWhere(features.Columns, feature => IsShared(feature, spread));
        int supported = Math.Max(MinDimensions, graph.Nodes / Tuning.NodesPerDimension);
        int wanted = settings.GivenLatent ?? Math.Min(settings.MaxLatent, Math.Max(supported, shared.Length));
        int latent = Math.Min(wanted, features.Columns);

        // Among many components of noise, some combination always looks smooth, so the search ends at the last shared
        // one.
        int lastShared = shared.Length > 0 ? shared[^1] : 0;
        int searched = Math.Clamp(Math.Max(supported, lastShared + 1), latent, features.Columns);

        FloatMatrix smooth = GraphOperators.Averaged(backend.Host, graph, features.WithColumns(searched), rounds: 2);
        DoubleMatrix axes = backend.Cross(smooth, smooth).Eigen(latent).Vectors;
        return DoubleMatrix.Of(features.Columns, latent, (feature, k) => feature < searched ? axes[feature, k] : 0);
    }

    private bool IsShared(int feature, DoubleMatrix spread)
    {
        double correlation = 1 - (spread[feature, feature] / Covariance(feature, feature));
        return correlation * Math.Sqrt(graph.Edges) > MinSignificance;
    }

    /// <summary>Half the mean outer product of the differences across edges, or without any the covariance.</summary>
    private DoubleMatrix Spread()
    {
        int size = scatter.Rows;
        double pairs = graph.EdgeEnds.Sum(edge => (double)BothObserved(edge.Source, edge.Target));
        if (pairs == 0)
        {
            return DoubleMatrix.Of(size, size, Covariance);
        }

        SparseMatrix laplacian = GraphOperators.Laplacian(graph, BothObserved);
        DoubleMatrix differences = backend.Cross(features, backend.Times(laplacian, features));
        return DoubleMatrix.Of(size, size, (i, j) =>
            (differences[i, j] / (2 * pairs)) + (MinSpreadShare * Covariance(i, j))
        );
    }

    private double Covariance(int i, int j) => scatter[i, j] / features.Rows;

    private float BothObserved(int node, int neighbour) => observed[node] * observed[neighbour];
}
