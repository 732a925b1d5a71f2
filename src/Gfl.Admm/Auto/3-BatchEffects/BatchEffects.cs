using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>How batches differ. A corrected feature is (feature - shift) / scale.</summary>
/// <param name="Shifts">[batch][feature].</param>
internal sealed record BatchEffects(BatchIndex Index, FloatMatrix Shifts, float[] Scales)
{
    public static BatchEffects None(BatchIndex index, int features) =>
        new(index, new FloatMatrix(index.Count, features), Vectors.Repeat(1f, index.Count));

    public void Remove(int node, Span<float> features)
    {
        int batch = Index.OfNode[node];
        for (int feature = 0; feature < features.Length; feature++)
        {
            features[feature] = (features[feature] - Shifts[batch][feature]) / Scales[batch];
        }
    }

    public void Restore(int node, Span<float> features)
    {
        int batch = Index.OfNode[node];
        for (int feature = 0; feature < features.Length; feature++)
        {
            features[feature] = (features[feature] * Scales[batch]) + Shifts[batch][feature];
        }
    }
}

/// <summary>What a model knows of its batches.</summary>
/// <param name="Clusters">Of all of them, corrected. New batches are fitted beside these.</param>
internal sealed record FittedBatches(BatchEffects Effects, Segments Clusters)
{
    public BatchIndex Index => Effects.Index;

    /// <summary>See <see cref="UnmeasuredGenes.Rates"/>. Empty unless the attributes are genes.</summary>
    public double[] GeneRates { get; init; } = [];
}
