using System.Collections.Immutable;
using Gfl.Admm.Presets;

namespace Gfl.Admm;

/// <summary>The clusters of new nodes.</summary>
public sealed class Prediction
{
    internal Prediction(PredictedClusters predicted)
    {
        Clusters = [.. predicted.Clusters];
        Confidence = [.. predicted.Confidence];
        Embedding = [.. predicted.Mu.Values];
        Warnings = [.. predicted.Warnings];
    }

    /// <summary>Each node's cluster, numbered as in the model.</summary>
    public ImmutableArray<int> Clusters { get; }

    /// <summary>As <see cref="FitResult.Confidence"/>.</summary>
    public ImmutableArray<float> Confidence { get; }

    /// <summary>The prior means, [node][latent dimension].</summary>
    public ImmutableArray<float> Embedding { get; }

    /// <summary>What the user should know, in whole sentences.</summary>
    public ImmutableArray<string> Warnings { get; }
}
