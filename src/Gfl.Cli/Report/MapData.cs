using System.Text.Json.Nodes;
using Gfl.Cli.Commands;
using Gfl.Cli.Input.Spatial;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Gfl.Cli.Report;

/// <summary>The report's first picture, in whole numbers on a square grid with y upwards.</summary>
internal sealed class MapData
{
    private const int Side = 8000;
    private const int MostVertices = 350_000;
    private const int MostEdges = 20_000;

    private readonly double left,
        bottom,
        stretch,
        scale;

    private MapData(IEnumerable<(double X, double Y)> points, bool inDegrees)
    {
        (left, bottom, double right, double top) = (
            points.Min(point => point.X),
            points.Min(point => point.Y),
            points.Max(point => point.X),
            points.Max(point => point.Y)
        );
        stretch = inDegrees ? Math.Cos(double.DegreesToRadians((top + bottom) / 2)) : 1;
        scale = Side / Math.Max(1e-300, Math.Max(stretch * (right - left), top - bottom));
    }

    public static JsonObject Describe(Graph graph, Places? places, int[] shown)
    {
        (double[] flat, int dimensions) = places is null
            ? (GraphLayout.Of(graph), 2)
            : (places.Coordinates, places.Dimensions);
        (double X, double Y)[] centres = Array.ConvertAll(shown, node =>
            (flat[node * dimensions], dimensions > 1 ? flat[(node * dimensions) + 1] : 0)
        );
        List<(double X, double Y)[][]>? outlines =
            places?.Shapes is not null && shown.Length == graph.Nodes && SpatialGraph.ArePolygons(places)
                ? Outlines(places)
                : null;
        var grid = new MapData(
            outlines?.SelectMany(rings => rings).SelectMany(ring => ring) ?? centres,
            places?.InDegrees == true
        );
        List<int[][]>? shapes = outlines?.ConvertAll(rings => Array.ConvertAll(rings, grid.Snap));
        bool drawEdges = places is null && shown.Length == graph.Nodes && graph.Edges <= MostEdges;
        return new()
        {
            ["title"] = places is null ? "The graph" : "Map",
            ["points"] = HtmlReport.Numbers(centres.SelectMany(point => (int[])[grid.X(point.X), grid.Y(point.Y)])),
            ["shapes"] =
                shapes is null || shapes.Sum(rings => rings.Sum(ring => ring.Length / 2L)) > MostVertices
                    ? null
                    : new JsonArray([.. shapes.Select(rings => new JsonArray([.. rings.Select(HtmlReport.Numbers)]))]),
            ["edges"] = HtmlReport.Numbers(
                Enumerable
                    .Range(0, drawEdges ? graph.Edges : 0)
                    .Select(graph.GetEdge)
                    .SelectMany(edge => (int[])[edge.Source, edge.Target])
            ),
        };
    }

    private static List<(double X, double Y)[][]> Outlines(Places places) =>
        [
            .. places.Shapes!.Select(shape =>
                LinearComponentExtracter
                    .GetLines(shape)
                    .Select(ring => Array.ConvertAll(ring.Coordinates, (Coordinate point) => (point.X, point.Y)))
                    .ToArray()
            ),
        ];

    private int X(double x) => (int)Math.Round((x - left) * stretch * scale);

    private int Y(double y) => (int)Math.Round((y - bottom) * scale);

    /// <summary>Drops the vertices that a screen could not tell from the one before.</summary>
    private int[] Snap((double X, double Y)[] ring)
    {
        List<int> kept = [];
        foreach ((double x, double y) in ring)
        {
            if (kept.Count == 0 || Math.Abs(X(x) - kept[^2]) + Math.Abs(Y(y) - kept[^1]) > 3)
            {
                kept.AddRange(X(x), Y(y));
            }
        }

        return [.. kept];
    }
}
