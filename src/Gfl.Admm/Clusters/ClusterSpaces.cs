using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Clusters;

/// <summary>The nodes as the clustering sees them.</summary>
/// <param name="Graph">Their edges.</param>
/// <param name="Priors">In the decoder's metric.</param>
/// <param name="Coordinates">Each node's own evidence in that metric, untouched by its neighbours.</param>
/// <param name="Leading">The first principal components of its features.</param>
internal sealed record ClusterSpaces(Graph Graph, FloatMatrix Priors, FloatMatrix Coordinates, FloatMatrix Leading)
{
    public ClusterSpaces Within(GraphSample region) =>
        new(region.Graph, region.Of(Priors), region.Of(Coordinates), region.Of(Leading));

    public SparseView UploadNeighbours(Arena arena) =>
        GraphOperators.Adjacency(Graph, GraphOperators.Shares(Graph)).Upload(arena);
}
