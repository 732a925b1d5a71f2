namespace Gfl.Kernels.Clustering;

/// <summary>One run of <see cref="ClusteringRuns"/>. The flags are 0 or 1, since kernels take no bool.</summary>
/// <param name="Source">Which table of points it looks at.</param>
/// <param name="Dimensions">How many of their first dimensions.</param>
/// <param name="ByDirection">Whether the points are brought to length 1.</param>
/// <param name="StartsAtRandom">Whether k-means finds its first labels, which are otherwise given.</param>
internal readonly record struct ClusteringRun(int Source, int Dimensions, int ByDirection, int StartsAtRandom);
