using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>What a user should know about a graph, places or flags that were read without error.</summary>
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
                $"Without an edge, and so clustered on attributes alone: {Phrase.List(islands)}."
            );
        }
    }

    /// <param name="places">Those of the nodes.</param>
    /// <param name="layer">Null if the places are columns.</param>
    /// <param name="joined">The graph.</param>
    /// <param name="isBuilt">Whether it was built from the places.</param>
    public static IEnumerable<Notice> AboutShapes(Places places, ShapeLayer? layer, JoinedGraph joined, bool isBuilt)
    {
        if (places.Shapes is not { } shapes)
        {
            yield break;
        }

        bool areAreas = places.AreAreas;
        int[] odd =
        [
            .. Enumerable
                .Range(0, shapes.Length)
                .Where(node => shapes[node] is not null && Places.IsArea(shapes[node]) != areAreas),
        ];
        if (isBuilt && odd.Length > 0)
        {
            string nodes = Phrase.List(Array.ConvertAll(odd, node => joined.Ids[node]));
            string mix = areAreas ? "points or lines among its polygons" : "polygons among its points or lines";
            yield return Notice.Note(
                "mixed-shapes",
                $"{places.Path} has {mix}: {nodes}. The graph is {joined.Source}."
            );
        }

        if (layer!.System is null && !places.InDegrees)
        {
            yield return Notice.Note(
                "no-coordinate-system",
                $"{places.Path} names no coordinate system, so a GIS will take clusters.geojson for degrees."
            );
        }
    }

    /// <summary>A flag that no decision went by has changed nothing, though the user thinks that it has.</summary>
    public static IEnumerable<Notice> AboutUnusedFlags(InputRequest request, IReadOnlyList<Decision> decisions)
    {
        (string Flag, bool IsGiven)[] flags =
        [
            ("--layer", request.Layer is not null),
            ("--graph-key", request.GraphKey is not null),
            ("--coordinate-key", request.Places.Key is not null),
            ("--transpose", request.Transpose),
            (IdGuess.Flag, request.IdColumn is not (null or ColumnNames.None)),
            ("--degrees", request.Places.InDegrees is not null),
            (EdgeColumnGuess.Flag, request.Edges.Columns.Length > 0),
            (EdgeLayoutGuess.Flag, request.Edges is { Layout: not null, Columns: [] }),
        ];
        bool IsUsed(string flag) =>
            decisions.Any(decision => decision.Reason == Decision.AsAsked && decision.Flag.Split(' ').Contains(flag));

        return flags
            .Where(flag => flag.IsGiven && !IsUsed(flag.Flag))
            .Select(flag => Notice.Warning("flag-unused", $"{flag.Flag} has no effect on these files."));
    }
}
