namespace Gfl.Admm.Numerics;

/// <summary>A k-means solution. A cluster may be empty when there are fewer distinct points than clusters.</summary>
/// <param name="Labels">Of each point.</param>
/// <param name="Centres">[cluster][dimension].</param>
/// <param name="Inertia">The sum of the squared distances from the points to their centres.</param>
internal sealed record Partition(int[] Labels, FloatMatrix Centres, double Inertia);
