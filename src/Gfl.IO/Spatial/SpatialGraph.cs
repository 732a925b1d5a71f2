using Gfl.IO.Graphs;
using Gfl.IO.Text;

namespace Gfl.IO.Spatial;

/// <summary>
/// Builds a graph from coordinates: contiguity for polygons, and nearest neighbours otherwise. No edge joins two
/// groups, and a node without a place is an island.
/// </summary>
internal static class SpatialGraph
{
    public const int MaxNeighbours = 1000;

    private const int DefaultNeighbours = 6;

    /// <param name="coordinates">The nodes.</param>
    /// <param name="neighbours">What LoadOptions.Neighbors asks for, which holds for polygons too.</param>
    /// <param name="contiguity">What LoadOptions.Contiguity asks for.</param>
    /// <param name="cancellation">Checked at every node.</param>
    public static EdgeSet Build(
        NodeCoordinates coordinates,
        int? neighbours,
        Contiguity? contiguity,
        CancellationToken cancellation
    )
    {
        if (neighbours is null && coordinates.AreAreas)
        {
            return ByContiguity(coordinates, contiguity ?? Contiguity.Queen, cancellation);
        }

        if (contiguity is not null)
        {
            throw new InputException("LoadOptions.Contiguity needs polygons, and no LoadOptions.Neighbors");
        }

        return ByDistance(coordinates, neighbours ?? DefaultNeighbours, cancellation);
    }

    private static EdgeSet ByContiguity(
        NodeCoordinates coordinates,
        Contiguity contiguity,
        CancellationToken cancellation
    )
    {
        EdgeSet edges = NoEdges(coordinates, rule: $"{Phrase.Lower(contiguity)} contiguity");
        foreach (IEnumerable<int> group in GroupsOf(coordinates))
        {
            TouchingPolygons.Join(coordinates.Shapes!, group, contiguity, edges, cancellation);
        }

        return edges;
    }

    private static EdgeSet ByDistance(NodeCoordinates coordinates, int neighbours, CancellationToken cancellation)
    {
        if (neighbours is < 1 or > MaxNeighbours)
        {
            throw new InputException($"LoadOptions.Neighbors must be from 1 to {MaxNeighbours}, but is {neighbours}");
        }

        double[] points = coordinates.InDegrees ? Degrees.OnSphere(coordinates.Values) : coordinates.Values;
        int dimensions = coordinates.InDegrees ? Degrees.SphereDimensions : coordinates.Dimensions;
        EdgeSet edges = NoEdges(coordinates, rule: $"{neighbours} nearest neighbours");
        foreach (IEnumerable<int> group in GroupsOf(coordinates))
        {
            JoinNearest(new KdTree(points, dimensions, group), neighbours, edges, cancellation);
        }

        return edges;
    }

    private static void JoinNearest(KdTree tree, int neighbours, EdgeSet edges, CancellationToken cancellation)
    {
        int others = tree.Points.Length - 1;
        if (others == 0)
        {
            return;
        }

        int[] found = new int[Math.Min(neighbours, others)];
        double[] distances = new double[found.Length];
        foreach (int point in tree.Points)
        {
            cancellation.ThrowIfCancellationRequested();
            tree.Nearest(point, found, distances);
            foreach (int other in found)
            {
                edges.Add(point, other);
            }
        }
    }

    private static EdgeSet NoEdges(NodeCoordinates coordinates, string rule) =>
        new EdgeSet(coordinates.Path, ids: null, declaredNodes: coordinates.Count)
        {
            Description = $"{rule} in {coordinates.Path}",
        };

    private static IEnumerable<IEnumerable<int>> GroupsOf(NodeCoordinates coordinates) =>
        Enumerable.Range(0, coordinates.Count).Where(coordinates.IsKnown).GroupBy(node => coordinates.Groups?[node]);
}
