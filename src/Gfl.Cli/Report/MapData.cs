using System.Text.Json.Nodes;
using Gfl.Cli.Results;
using Gfl.IO.Spatial;

namespace Gfl.Cli.Report;

/// <summary>The report's first picture: a map if the nodes have places, and a drawing of the graph if not.</summary>
internal static class MapData
{
    private const int MaxVertices = 350_000;
    private const int MaxEdges = 20_000;
    private const int MaxMaps = 48;

    /// <summary>
    /// One picture, or one for each sample, since their coordinates may overlap. A node without a place is left out.
    /// </summary>
    public static JsonArray Describe(
        Graph graph,
        NodeCoordinates? coordinates,
        IReadOnlyList<string>? samples,
        int[] shown
    )
    {
        bool isSplit = samples?.Distinct().Count() is > 1 and <= MaxMaps;
        string MapOf(int node) => isSplit ? samples![node] : "Map";
        bool IsDrawn(int node) => coordinates?.IsKnown(node) ?? true;

        if (!isSplit && Enumerable.Range(0, graph.Nodes).All(IsDrawn))
        {
            return new JsonArray(Describe(graph, coordinates, shown, MaxVertices));
        }

        ILookup<string, int> nodesOfSample = Enumerable.Range(0, graph.Nodes).Where(IsDrawn).ToLookup(MapOf);
        ILookup<string, int> shownOfSample = Enumerable
            .Range(0, shown.Length)
            .Where(place => IsDrawn(shown[place]))
            .ToLookup(place => MapOf(shown[place]));
        return shownOfSample.ToJsonArray(sample =>
        {
            int[] nodes = [.. nodesOfSample[sample.Key]];
            int[] visible = [.. sample.Select(place => Array.BinarySearch(nodes, shown[place]))];
            JsonObject picture = Describe(
                graph.Subgraph(nodes),
                coordinates?.Select(nodes),
                visible,
                MaxVertices / shownOfSample.Count
            );
            picture["title"] = Caption.Shorten(sample.Key);
            picture["nodes"] = sample.ToJsonNumbers();
            return picture;
        });
    }

    private static JsonObject Describe(Graph graph, NodeCoordinates? coordinates, int[] shown, int maxVertices)
    {
        bool showsAll = shown.Length == graph.Nodes;
        if (coordinates is null)
        {
            return Drawing(graph, shown, withEdges: showsAll && graph.Edges <= MaxEdges);
        }

        bool withShapes = showsAll && coordinates.Shapes?.All(NodeCoordinates.IsArea) == true;
        return withShapes ? MapOfShapes(coordinates, shown, maxVertices) : MapOfPoints(coordinates, shown);
    }

    private static JsonObject Drawing(Graph graph, int[] shown, bool withEdges)
    {
        MapPoint[] centres = Centres(GraphLayout.Of(graph), dimensions: 2, shown);
        var grid = new MapGrid(centres, inDegrees: false);
        return Picture("The graph", grid.Snap(centres), shapes: null, withEdges ? EdgeEnds(graph) : []);
    }

    private static JsonObject MapOfPoints(NodeCoordinates coordinates, int[] shown)
    {
        MapPoint[] centres = Centres(coordinates.Values, coordinates.Dimensions, shown);
        var grid = new MapGrid(centres, coordinates.InDegrees);
        return Picture("Map", grid.Snap(centres), shapes: null, edgeEnds: []);
    }

    private static JsonObject MapOfShapes(NodeCoordinates coordinates, int[] shown, int maxVertices)
    {
        MapPoint[] centres = Centres(coordinates.Values, coordinates.Dimensions, shown);
        Outline[] outlines = [.. coordinates.Shapes!.Select(shape => Outline.Of(shape!))];
        var grid = new MapGrid(outlines.SelectMany(outline => outline.Vertices), coordinates.InDegrees);
        return Picture("Map", grid.Snap(centres), Shapes(outlines, grid, maxVertices), edgeEnds: []);
    }

    private static JsonObject Picture(string title, List<int> points, JsonArray? shapes, List<int> edgeEnds)
    {
        return new JsonObject
        {
            ["title"] = title,
            ["points"] = points.ToJsonNumbers(),
            ["shapes"] = shapes,
            ["edges"] = edgeEnds.ToJsonNumbers(),
        };
    }

    private static MapPoint[] Centres(double[] coordinates, int dimensions, int[] nodes)
    {
        return Array.ConvertAll(nodes, Centre);

        MapPoint Centre(int node)
        {
            int start = node * dimensions;
            double y = dimensions > 1 ? coordinates[start + 1] : 0;
            return new MapPoint(coordinates[start], y);
        }
    }

    /// <summary>[node][ring][vertex][x, y], or null if that is too much for the page.</summary>
    private static JsonArray? Shapes(Outline[] outlines, MapGrid grid, int maxVertices)
    {
        List<int>[][] shapes = Array.ConvertAll(outlines, outline => Array.ConvertAll(outline.Rings, grid.SnapRing));
        long vertices = shapes.SelectMany(rings => rings).Sum(ring => ring.Count / 2L);
        if (vertices > maxVertices)
        {
            return null;
        }

        return shapes.ToJsonArray(rings => rings.ToJsonArray(ring => ring.ToJsonNumbers()));
    }

    /// <summary>[edge][source, target].</summary>
    private static List<int> EdgeEnds(Graph graph)
    {
        List<int> ends = [];
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            ends.Add(source);
            ends.Add(target);
        }

        return ends;
    }
}
