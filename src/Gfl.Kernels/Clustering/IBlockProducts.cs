using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// The steps of a clustering that are matrix products, which each kind of thread block takes in its own way.
/// </summary>
internal unsafe interface IBlockProducts : IThreadBlock
{
    /// <summary>
    /// Must come before <see cref="Score"/>, with all threads, whenever the discriminant has changed.
    /// </summary>
    void Prepare(Discriminant discriminant, int dimensions);

    /// <inheritdoc cref="Discriminant.Score"/>
    void Score<T>(Discriminant discriminant, PointColumns points, int point, float* scores, long pitch)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// The first cluster with the highest score, as bits. The scratch is a place in <see cref="PartialSums"/>.
    /// </summary>
    T Likeliest<T>(Discriminant discriminant, PointColumns points, int point, float* scratch)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// Must come before <see cref="SquaredDistance"/>, with all threads. The centre's row is whole quads.
    /// </summary>
    void PrepareCentre(float* centre, int dimensions);

    /// <summary>From consecutive points to the centre.</summary>
    T SquaredDistance<T>(PointColumns points, int point, float* centre)
        where T : unmanaged, ILanes<T>;

    /// <summary>Fills the space's sums and sizes from each point's label, and ends on a barrier.</summary>
    void SumByLabel<T>(in RunSpace space, View<int> labels)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// Makes target[row] the sum over the points of weights[row][point] times the point, and ends on a barrier.
    /// </summary>
    void SumByWeight<T>(in RunSpace space, View<float> weights, int rows, View<float> target)
        where T : unmanaged, ILanes<T>;
}
