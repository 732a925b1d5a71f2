using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// A point's moments of the field under its posterior and under its label prior, softmax(biases + coupling field). They
/// give the derivatives of its log-likelihood in the coupling.
/// </summary>
internal struct FieldMoments<T>
    where T : unmanaged, ILanes<T>
{
    public T Total;
    public T PriorTotal;
    private T mean;
    private T priorMean;
    private T priorSquare;

    /// <summary>Takes in one cluster, by its odds.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(T posterior, T prior, T field)
    {
        Total += posterior;
        PriorTotal += prior;
        mean = T.Fma(posterior, field, mean);
        priorMean = T.Fma(prior, field, priorMean);
        priorSquare = T.Fma(prior * field, field, priorSquare);
    }

    /// <summary>The shares are the point's weight over the two totals.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Slope(T share, T priorShare) => (mean * share) - (priorMean * priorShare);

    /// <summary>Negated, so that it is not below 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Curvature(T priorShare) =>
        (priorSquare * priorShare) - (priorMean * priorShare * (priorMean * priorShare));
}
