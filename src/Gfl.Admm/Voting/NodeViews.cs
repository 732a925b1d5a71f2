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

    /// <summary>The first dimensions of a view, as they are clustered.</summary>
    public FloatMatrix Points(PriorView view, int dimensions, double whitening = 0)
    {
        FloatMatrix points = view.Leading(dimensions, whitening);
        if (ByDirection && dimensions > 1)
        {
            points.NormaliseRows();
        }

        return points;
    }
}
