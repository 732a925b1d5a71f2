using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>What keeps Gaussians with a shared covariance well defined, wherever they are fitted.</summary>
internal static class TiedRules
{
    /// <summary>Added to a cluster's size, which puts an empty one's mean at the origin.</summary>
    public const double MinSize = 1e-3;

    /// <summary>Keeps the log of an empty cluster's share finite.</summary>
    public const float MinShareSize = 0.01f;

    private const float RidgeOfWithin = 0.01f;
    private const float RidgeOfFewPoints = 4;
    private const float RidgeOfTotal = 1e-5f;
    private const float MinRidge = 1e-20f;

    /// <summary>
    /// The variance that is added in every direction, from the traces of two covariances. It pulls a covariance towards
    /// a sphere, the more so the fewer points there are for each dimension, and keeps it positive where the clusters
    /// leave no variance.
    /// </summary>
    public static float Ridge(float within, float total, int dimensions, int points)
    {
        float share = RidgeOfWithin + (RidgeOfFewPoints * dimensions / points);
        float ofWithin = within > 0 ? share * within : 0;
        return (ofWithin + (RidgeOfTotal * total) + MinRidge) / dimensions;
    }

    public static float Log(float value) => LaneMath.Log(new Scalar(value)).Value;
}
