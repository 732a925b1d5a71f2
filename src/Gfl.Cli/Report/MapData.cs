using System.Text.Json.Nodes;
using Gfl.Cli.Results;
using Gfl.IO.Images;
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
    public static JsonArray Describe(FitRun run, int[] shown)
    {
        Graph graph = run.Result.Model.Graph;
        NodeCoordinates? coordinates = run.Coordinates;
        IReadOnlyList<string>? samples = SampleData.OfNodes(run);
        int sampleCount = samples?.Distinct().Count() ?? 1;
        bool isSplit = sampleCount is > 1 and <= MaxMaps;
        string MapOf(int node) => isSplit ? samples![node] : "";
        bool IsDrawn(int node) => coordinates?.IsKnown(node) ?? true;

        ILookup<string, int> nodesOfMap = Enumerable.Range(0, graph.Nodes).Where(IsDrawn).ToLookup(MapOf);
        ILookup<string, int> shownOfMap = Enumerable
            .Range(0, shown.Length)
            .Where(place => IsDrawn(shown[place]))
            .ToLookup(place => MapOf(shown[place]));
        return shownOfMap.ToJsonArray(map =>
        {
            int[] nodes = [.. nodesOfMap[map.Key]];
            int[] visible = [.. map.Select(place => shown[place])];
            JsonObject picture = coordinates is null
                ? Drawing(graph, nodes, visible)
                : Map(
                    coordinates.Select(visible),
                    sampleCount > MaxMaps ? null : ImageOf(coordinates, samples?[nodes[0]]),
                    maxVertices: visible.Length == nodes.Length ? MaxVertices / shownOfMap.Count : 0
                );
            picture["sample"] = isSplit ? Caption.Shorten(map.Key) : null;
            picture["yRunsDown"] = IsTissue(run);
            picture["nodes"] = map.ToJsonNumbers();
            return picture;
        });
    }

    /// <summary>Counts at points that are not degrees are taken for tissue, whatever their format.</summary>
    private static bool IsTissue(FitRun run) =>
        run.Coordinates is { InDegrees: false } coordinates
        && (
            coordinates.SlideImages is not null
            || (coordinates.Shapes is null && run.Result.Options.Transform == Transform.Counts)
        );

    /// <summary>A named sample gets only the image of its name, since the others may have none.</summary>
    private static SlideImage? ImageOf(NodeCoordinates coordinates, string? sample)
    {
        SlideImage[] images = coordinates.SlideImages ?? [];
        return sample is null && images is [SlideImage only]
            ? only
            : Array.Find(images, image => image.Slide == sample);
    }

    private static JsonObject Drawing(Graph whole, int[] nodes, int[] visible)
    {
        Graph graph = nodes.Length == whole.Nodes ? whole : whole.Subgraph(nodes);
        double[] positions = GraphLayout.Of(graph);
        MapPoint[] centres = Array.ConvertAll(visible, node => Centre(positions, 2, Array.BinarySearch(nodes, node)));
        bool withEdges = visible.Length == graph.Nodes && graph.Edges <= MaxEdges;
        return new JsonObject
        {
            ["isLayout"] = true,
            ["points"] = new MapGrid(centres, inDegrees: false).Snap(centres).ToJsonNumbers(),
            ["edges"] = withEdges ? EdgeEnds(graph).ToJsonNumbers() : null,
        };
    }

    private static JsonObject Map(NodeCoordinates places, SlideImage? image, int maxVertices)
    {
        MapPoint[] centres =
        [
            .. Enumerable.Range(0, places.Count).Select(node => Centre(places.Values, places.Dimensions, node)),
        ];
        bool withShapes = maxVertices > 0 && places.Shapes?.All(NodeCoordinates.IsArea) == true;
        Outline[] outlines = withShapes ? [.. places.Shapes!.Select(shape => Outline.Of(shape!))] : [];
        var grid = new MapGrid(
            withShapes ? outlines.SelectMany(outline => outline.Vertices) : centres,
            places.InDegrees
        );
        return new JsonObject
        {
            ["points"] = grid.Snap(centres).ToJsonNumbers(),
            ["shapes"] = withShapes ? Shapes(outlines, grid, maxVertices) : null,
            ["image"] = image is null ? null : ImageData.Describe(image, grid),
        };
    }

    private static MapPoint Centre(double[] coordinates, int dimensions, int node)
    {
        int start = node * dimensions;
        return new MapPoint(coordinates[start], dimensions > 1 ? coordinates[start + 1] : 0);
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
