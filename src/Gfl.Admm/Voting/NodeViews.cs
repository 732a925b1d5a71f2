using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;

namespace Gfl.Admm.Voting;

/// <summary>
/// The nodes that vote on the clusters, seen in several ways. Every table is [node][latent dimension].
/// </summary>
/// <param name="Graph">The edges among them.</param>
/// <param name="Own">What each node's own attributes say.</param>
/// <param name="FromOthers">What the other nodes say of each node, when its own attributes are hidden.</param>
/// <param name="Views">The priors under weaker and stronger penalties.</param>
/// <param name="ByDirection">Whether only the direction of a prior carries meaning, as for words.</param>
internal sealed record NodeViews(
    Graph Graph,
    FloatMatrix Own,
    FloatMatrix FromOthers,
    PriorView[] Views,
    bool ByDirection
)
{
    /// <summary>Whether the priors are pulled together at all.</summary>
    public required bool AreSmoothed { get; init; }

    public int Nodes => Graph.Nodes;

    public int Dimensions => Own.Columns;

    /// <summary>An empty batch whose sources are the views.</summary>
    public ClusteringBatch NewBatch(int k) => new(Array.ConvertAll(Views, view => view.Priors), k);

    /// <summary>The first dimensions of a view, as they are clustered.</summary>
    public PointSpace Space(int view, int dimensions, double whitening = 0) =>
        new(view, Views[view].Scales(dimensions, whitening), ByDirection && dimensions > 1);
}
