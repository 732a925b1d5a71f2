using System.Collections.Immutable;
using Gfl.Admm.Fitting;

namespace Gfl.Admm;

/// <summary>The clusters of new nodes.</summary>
public sealed class Prediction
{
    internal Prediction(PredictedClusters predicted)
    {
        Clusters = [.. predicted.Clusters];
        Confidence = [.. predicted.Confidence];
        Embedding = [.. predicted.Mu.Values];
        Notices = [.. predicted.Notices];
    }

    /// <summary>Each node's cluster, numbered as in the model.</summary>
    public ImmutableArray<int> Clusters { get; }

    /// <summary>As <see cref="FitResult.Confidence"/>.</summary>
    public ImmutableArray<float> Confidence { get; }

    /// <summary>The prior means, [node][latent dimension].</summary>
    public ImmutableArray<float> Embedding { get; }

    /// <inheritdoc cref="FitResult.Notices"/>
    public ImmutableArray<Notice> Notices { get; }

    /// <inheritdoc cref="FitResult.Warnings"/>
    public ImmutableArray<string> Warnings => Notice.Texts(Notices, ofWarnings: true);

    /// <inheritdoc cref="FitResult.Notes"/>
    public ImmutableArray<string> Notes => Notice.Texts(Notices, ofWarnings: false);
}
