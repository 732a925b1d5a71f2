namespace Gfl.Admm.Numerics;

/// <summary>One way to look at one of the tables of a <see cref="ClusteringBatch"/>.</summary>
/// <param name="Source">Which table.</param>
/// <param name="Scales">Of its first dimensions, which are all that is used.</param>
/// <param name="ByDirection">Whether the points are then brought to length 1.</param>
internal sealed record PointSpace(int Source, float[] Scales, bool ByDirection);
