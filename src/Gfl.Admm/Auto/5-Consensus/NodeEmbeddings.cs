namespace Gfl.Admm.Auto;

/// <summary>
/// The nodes that the ensemble clusters, seen in several ways. Every table is [node][latent dimension].
/// </summary>
/// <param name="Graph">The edges among them.</param>
/// <param name="Own">What each node's own attributes say.</param>
/// <param name="FromOthers">What the other nodes say of each node, when its own attributes are hidden.</param>
/// <param name="Path">The priors under weaker and stronger penalties.</param>
/// <param name="ByDirection">Whether only the direction of a prior carries meaning, as for words.</param>
internal sealed record NodeEmbeddings(
    Graph Graph,
    FloatMatrix Own,
    FloatMatrix FromOthers,
    PriorsAtLambda[] Path,
    bool ByDirection
)
{
    /// <summary>Whether the priors are pulled together at all.</summary>
    public required bool AreSmoothed { get; init; }

    public int Nodes => Graph.Nodes;

    public int Dimensions => Own.Columns;

    /// <summary>An empty batch whose sources are the priors of the path.</summary>
    public ClusteringBatch NewBatch(int k) => new(Array.ConvertAll(Path, step => step.Priors), k);

    /// <summary>The first dimensions of the priors at one step of the path, as they are clustered.</summary>
    public PointSpace Space(int step, int dimensions, double whitening = 0) =>
        new(step, Path[step].Scales(dimensions, whitening), ByDirection && dimensions > 1);
}
