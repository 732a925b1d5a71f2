using Gfl.IO.Files;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Join;

/// <summary>What a user should know about a graph, places or options that were read without error.</summary>
internal static class DatasetNotices
{
    /// <summary>So few may all be each other's nearest neighbours.</summary>
    private const int FewNodes = 10;

    public static IEnumerable<Notice> AboutGraph(JoinedGraph joined)
    {
        Graph graph = joined.Graph;
        bool joinsAllPairs = graph.Nodes > FewNodes && graph.Edges == (long)graph.Nodes * (graph.Nodes - 1) / 2;
        if (joinsAllPairs)
        {
            yield return Notice.Warning(
                "complete-graph",
                $"Every pair of nodes is joined in {joined.Source}. "
                    + "If its numbers are distances, the farthest pairs pull hardest: give neighbours or similarities."
            );
        }

        if (graph.Islands > 0 && graph.Edges > 0)
        {
            string[] islands = [.. joined.Ids.Where((_, node) => graph.Degree(node) == 0)];
            yield return Notice.Note(
                "islands",
                $"Without an edge, and so clustered on attributes alone: {Wording.List(islands)}."
            );
        }
    }

    /// <param name="coordinates">Those of the nodes.</param>
    /// <param name="layer">Null if the coordinates are columns.</param>
    /// <param name="joined">The graph.</param>
    /// <param name="isBuilt">Whether it was built from the coordinates.</param>
    public static IEnumerable<Notice> AboutShapes(
        NodeCoordinates coordinates,
        ShapeLayer? layer,
        JoinedGraph joined,
        bool isBuilt
    )
    {
        if (coordinates.Shapes is not { } shapes)
        {
            yield break;
        }

        bool areAreas = coordinates.AreAreas;
        int[] odd =
        [
            .. Enumerable
                .Range(0, shapes.Length)
                .Where(node => shapes[node] is not null && NodeCoordinates.IsArea(shapes[node]) != areAreas),
        ];
        if (isBuilt && odd.Length > 0)
        {
            string nodes = Wording.List(Array.ConvertAll(odd, node => joined.Ids[node]));
            string mix = areAreas ? "points or lines among its polygons" : "polygons among its points or lines";
            yield return Notice.Note(
                "mixed-shapes",
                $"{coordinates.Path} has {mix}: {nodes}. The graph is {joined.Source}."
            );
        }

        if (layer!.System is null && !coordinates.InDegrees)
        {
            yield return Notice.Note(
                "no-coordinate-system",
                $"{coordinates.Path} names no coordinate system, so a GIS will take clusters.geojson for degrees."
            );
        }
    }

    /// <summary>An option that no decision went by has changed nothing, though the user thinks that it has.</summary>
    public static IEnumerable<Notice> AboutUnusedOptions(InputRequest request, IReadOnlyList<Decision> decisions)
    {
        (string Option, bool IsGiven)[] flags =
        [
            ("LoadOptions.Layer", request.Options.Layer is not null),
            ("LoadOptions.GraphKey", request.Options.GraphKey is not null),
            ("LoadOptions.CoordinateKey", request.Options.CoordinateKey is not null),
            ("LoadOptions.Transpose", request.Options.Transpose),
            (LongTable.Option, request.Options.Long.Length > 0),
            (IdGuess.Option, request.Options.IdColumn is not (null or ColumnNames.None)),
            ("LoadOptions.Degrees", request.Options.Degrees is not null),
            (EdgeColumnGuess.Option, request.Options.EdgeColumns.Length > 0),
            (EdgeLayoutGuess.Option, request.Options is { GraphLayout: not null, EdgeColumns: [] }),
        ];
        bool IsUsed(string option) =>
            decisions.Any(decision =>
                decision.Reason == Decision.AsAsked && decision.Option.Split(' ').Contains(option)
            );

        return flags
            .Where(option => option.IsGiven && !IsUsed(option.Option))
            .Select(option => Notice.Warning("flag-unused", $"{option.Option} has no effect on these files."));
    }
}
