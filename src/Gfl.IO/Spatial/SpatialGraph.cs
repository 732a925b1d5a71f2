using Gfl.IO.Files;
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

    /// <summary>As it is found, sorted and kept.</summary>
    private const int BytesPerEdge = 24;

    /// <param name="coordinates">The nodes.</param>
    /// <param name="neighbours">What LoadOptions.Neighbors asks for, which holds for polygons too.</param>
    /// <param name="contiguity">What LoadOptions.Contiguity asks for.</param>
    /// <param name="parallel">The threads that may be used, and what stops them.</param>
    public static BuiltGraph Build(
        NodeCoordinates coordinates,
        int? neighbours,
        Contiguity? contiguity,
        ParallelOptions parallel
    )
    {
        bool wantsContiguity = contiguity is not null || !coordinates.AreCells;
        if (neighbours is null && coordinates.AreAreas && wantsContiguity)
        {
            return ByContiguity(coordinates, contiguity ?? Contiguity.Queen, parallel.CancellationToken);
        }

        if (contiguity is not null)
        {
            throw new InputException("LoadOptions.Contiguity needs polygons, and no LoadOptions.Neighbors");
        }

        return ByDistance(coordinates, neighbours ?? DefaultNeighbours, parallel);
    }

    private static BuiltGraph ByContiguity(
        NodeCoordinates coordinates,
        Contiguity contiguity,
        CancellationToken cancellation
    )
    {
        var edges = new EdgeSet(coordinates.Path, ids: null);
        foreach (IEnumerable<int> group in GroupsOf(coordinates))
        {
            TouchingPolygons.Join(coordinates.Shapes!, group, contiguity, edges, cancellation);
        }

        Graph graph = edges.ToGraph(coordinates.Count, rowOfNode: [.. Enumerable.Range(0, coordinates.Count)]);
        return new BuiltGraph(graph, $"{Phrase.Lower(contiguity)} contiguity in {coordinates.Path}");
    }

    private static BuiltGraph ByDistance(NodeCoordinates coordinates, int neighbours, ParallelOptions parallel)
    {
        if (neighbours is < 1 or > MaxNeighbours)
        {
            throw new InputException($"LoadOptions.Neighbors must be from 1 to {MaxNeighbours}, but is {neighbours}");
        }

        double[] points = coordinates.InDegrees ? Degrees.OnSphere(coordinates.Values) : coordinates.Values;
        int dimensions = coordinates.InDegrees ? Degrees.SphereDimensions : coordinates.Dimensions;
        long maxEdges = (long)coordinates.Count * Math.Min(neighbours, coordinates.Count - 1);
        Limits.RequireMemory(coordinates.Path, BytesPerEdge * maxEdges);
        int[] sources = new int[maxEdges];
        int[] targets = new int[maxEdges];
        int edges = 0;
        foreach (IEnumerable<int> group in GroupsOf(coordinates).Where(group => group.Skip(1).Any()))
        {
            var tree = new KdTree(points, dimensions, group, parallel);
            int count = Math.Min(neighbours, tree.Points.Length - 1);
            tree.FindNearest(count, targets.AsMemory(edges));
            foreach (int point in tree.Points)
            {
                sources.AsSpan(edges, count).Fill(point);
                edges += count;
            }
        }

        var graph = Graph.FromEdges(coordinates.Count, sources.AsSpan(0, edges), targets.AsSpan(0, edges));
        return new BuiltGraph(graph, $"{neighbours} nearest neighbours in {coordinates.Path}");
    }

    private static IEnumerable<IEnumerable<int>> GroupsOf(NodeCoordinates coordinates) =>
        Enumerable.Range(0, coordinates.Count).Where(coordinates.IsKnown).GroupBy(node => coordinates.Groups?[node]);
}

/// <summary>A graph, and for people how it was built.</summary>
internal sealed record BuiltGraph(Graph Graph, string Description);
