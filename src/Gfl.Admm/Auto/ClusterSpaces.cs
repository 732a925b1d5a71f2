namespace Gfl.Admm;

/// <summary>The nodes as the clustering sees them.</summary>
/// <param name="Graph">Their edges.</param>
/// <param name="Priors">In the decoder's metric.</param>
/// <param name="Coordinates">Each node's own evidence in that metric, untouched by its neighbours.</param>
/// <param name="Leading">The first principal components of its features.</param>
internal sealed record ClusterSpaces(Graph Graph, Table Priors, Table Coordinates, Table Leading)
{
    public ClusterSpaces Within(Region region) => new(region.Graph, region.Of(Priors), region.Of(Coordinates), region.Of(Leading));

    public SparseView UploadNeighbours(Arena arena) => GraphOperators.Adjacency(Graph, GraphOperators.Shares(Graph)).Upload(arena);
}
