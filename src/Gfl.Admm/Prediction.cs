using System.Collections.Immutable;
using Gfl.Admm.Clusters;

namespace Gfl.Admm;

/// <summary>The clusters of new nodes.</summary>
public sealed class Prediction
{
    internal Prediction(IEnumerable<int> clusters, IEnumerable<float> confidence, float[] embedding) =>
        (Clusters, Confidence, Embedding) = ([.. clusters], [.. confidence], [.. embedding]);

    /// <summary>Each node's cluster, numbered as in the model.</summary>
    public ImmutableArray<int> Clusters { get; }

    /// <summary>As <see cref="FitResult.Confidence"/>.</summary>
    public ImmutableArray<float> Confidence { get; }

    /// <summary>The prior means, [node][latent dimension].</summary>
    public ImmutableArray<float> Embedding { get; }
}
