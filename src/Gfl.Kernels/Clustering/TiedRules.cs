using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>What keeps Gaussians with a shared covariance well defined, wherever they are fitted.</summary>
internal static class TiedRules
{
    /// <summary>Added to a cluster's size, which puts an empty one's mean at the origin.</summary>
    public const double MinSize = 1e-3;

    /// <summary>Keeps the log of an empty cluster's share finite.</summary>
    public const float MinShareSize = 0.01f;

    // The variance that is added in every direction pulls a covariance towards a sphere, the more so the fewer points
    // there are for each dimension, and keeps it positive where the clusters leave no variance.
    public const double RidgeOfWithin = 0.01;
    public const double RidgeOfFewPoints = 4;
    public const double RidgeOfTotal = 1e-5;
    public const double MinRidge = 1e-20;

    public static float Log(float value) => LaneMath.Log(new Scalar(value)).Value;
}
