using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>
/// Builds a graph from places: contiguity for polygons, and nearest neighbours otherwise. No edge joins two groups,
/// and a node without a place is an island.
/// </summary>
internal static class SpatialGraph
{
    public const int MaxNeighbours = 1000;

    private const int DefaultNeighbours = 6;

    /// <param name="places">The nodes.</param>
    /// <param name="neighbours">What --neighbors asks for, which holds for polygons too.</param>
    /// <param name="contiguity">What --contiguity asks for.</param>
    /// <param name="cancellation">Checked at every node.</param>
    public static EdgeSet Build(Places places, int? neighbours, Contiguity? contiguity, CancellationToken cancellation)
    {
        if (neighbours is null && places.AreAreas)
        {
            return ByContiguity(places, contiguity ?? Contiguity.Queen, cancellation);
        }

        if (contiguity is not null)
        {
            throw new InputException("--contiguity needs polygons, and no --neighbors");
        }

        return ByDistance(places, neighbours ?? DefaultNeighbours, cancellation);
    }

    private static EdgeSet ByContiguity(Places places, Contiguity contiguity, CancellationToken cancellation)
    {
        EdgeSet edges = NoEdges(places, rule: $"{Phrase.Lower(contiguity)} contiguity");
        foreach (IEnumerable<int> group in GroupsOf(places))
        {
            TouchingPolygons.Join(places.Shapes!, group, contiguity, edges, cancellation);
        }

        return edges;
    }

    private static EdgeSet ByDistance(Places places, int neighbours, CancellationToken cancellation)
    {
        if (neighbours is < 1 or > MaxNeighbours)
        {
            throw new InputException($"--neighbors must be from 1 to {MaxNeighbours}, but is {neighbours}");
        }

        double[] coordinates = places.InDegrees ? Degrees.OnSphere(places.Coordinates) : places.Coordinates;
        int dimensions = places.InDegrees ? Degrees.SphereDimensions : places.Dimensions;
        EdgeSet edges = NoEdges(places, rule: $"{neighbours} nearest neighbours");
        foreach (IEnumerable<int> group in GroupsOf(places))
        {
            JoinNearest(new KdTree(coordinates, dimensions, group), neighbours, edges, cancellation);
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

    private static EdgeSet NoEdges(Places places, string rule) =>
        new EdgeSet(places.Path, ids: null, declaredNodes: places.Count) { Description = $"{rule} in {places.Path}" };

    private static IEnumerable<IEnumerable<int>> GroupsOf(Places places) =>
        Enumerable.Range(0, places.Count).Where(places.IsKnown).GroupBy(node => places.Groups?[node]);
}
