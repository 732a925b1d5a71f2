using Gfl.Admm.Fitting;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// Exact for narrow tables, and otherwise within the subspace that <see cref="SubspaceSearch"/> finds.
/// </summary>
internal static class PrincipalAxes
{
    /// <summary>Three times the usual latent dimension, among which the decoder finds what neighbours share.</summary>
    public const int MaxAxes = 48;

    /// <summary>Up to here the exact covariance costs less than the search.</summary>
    private const int MaxExactColumns = 200;

    /// <summary>An axis with less than this share of the first one's variance is rounding error.</summary>
    private const double NegligibleVariance = 1e-6;

    /// <summary>The leading axes, as rows.</summary>
    public static DoubleMatrix Learn(RowLoader loader, int seed, Shards shards)
    {
        var random = new RandomStream(seed, RandomUse.Components);
        using var arena = new Arena(loader.Backend);
        var scatter = new SampleScatter(arena, new SampledRows(loader, random, shards), loader.Columns, shards);
        if (loader.Columns <= MaxExactColumns)
        {
            return Rotation(scatter.Whole());
        }

        DoubleMatrix subspace = SubspaceSearch.Run(arena, scatter, random);
        return Rotation(scatter.Along(subspace)) * subspace;
    }

    /// <summary>The principal axes of scores with this scatter, as rows.</summary>
    private static DoubleMatrix Rotation(DoubleMatrix scatter)
    {
        Eigenpairs principal = scatter.Eigen(Math.Min(MaxAxes, scatter.Rows));
        int count = principal.Values.Count(variance => variance > NegligibleVariance * principal.Values[0]);
        return DoubleMatrix.Of(Math.Max(1, count), scatter.Rows, (axis, column) => principal.Vectors[column, axis]);
    }
}
