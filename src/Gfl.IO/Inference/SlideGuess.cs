using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Inference;

/// <summary>Whether nodes lie on several slides, whose coordinates say nothing about each other.</summary>
internal static class SlideGuess
{
    private const string Option = "LoadOptions.GroupColumn";

    /// <summary>
    /// Fields of view that lie side by side share fewer edges than this, and overlapping slides more.
    /// </summary>
    private const double MaxCrossingShare = 0.2;

    /// <summary>Each node's group, or null if neighbours may be found anywhere.</summary>
    /// <param name="table">With the side columns of the coordinates too.</param>
    /// <param name="asked">What LoadOptions.GroupColumn names.</param>
    /// <param name="batch">What LoadOptions.BatchColumn names.</param>
    /// <param name="reading">Receives the decision.</param>
    public static IReadOnlyList<string>? Groups(NodeTable table, string? asked, string? batch, Reading reading)
    {
        if (asked is not null)
        {
            return AsAsked(table, asked, reading);
        }

        string[] columns =
        [
            .. new[] { table.SlideColumn, batch }.OfType<string>().Where(table.Annotations.ContainsKey),
        ];
        if (columns.Length == 0)
        {
            return null;
        }

        string reason = table.SlideColumn is null ? "they are the batches" : "the file lists these slides";
        reading.Decide(Within(table, columns, reason));
        return [.. table.Annotations[columns[0]].Zip(table.Annotations[columns[^1]], Both)];

        static string Both(string slide, string batch) => slide == batch ? slide : $"{slide}, {batch}";
    }

    /// <summary>A column that is named like slides may as well name donors within one, so this only warns.</summary>
    public static IEnumerable<Notice> Notices(NodeTable table, NodeCoordinates coordinates, Graph graph)
    {
        int twins = CountTwins(graph, coordinates);
        if (twins > MaxCrossingShare * graph.Nodes)
        {
            yield return Notice.Warning(
                "same-places",
                $"{twins} of the {graph.Nodes} nodes lie exactly on another. "
                    + $"If they are on different slides, name the column of those with {Option}."
            );
        }

        foreach ((string name, IReadOnlyList<string> cells) in table.Annotations)
        {
            int crossing = ColumnNames.LooksLikeSlide(name) ? CountCrossing(graph, cells) : 0;
            if (crossing > MaxCrossingShare * graph.Edges && 2 * cells.Distinct().Count() <= cells.Count)
            {
                yield return Notice.Warning(
                    "slides-overlap",
                    $"{crossing} of the {graph.Edges} edges join different values of {Wording.Quote(name)}. "
                        + $"If those are slides with overlapping coordinates, add {Option} = \"{name}\"."
                );
            }
        }
    }

    /// <summary>
    /// Slides share no edge, or very many if their coordinates overlap. An annotation within one slide has borders,
    /// and cell types have other names.
    /// </summary>
    public static bool MayNameSlides(Graph graph, string column, IReadOnlyList<string> cells)
    {
        int crossing = CountCrossing(graph, cells);
        bool overlap = ColumnNames.LooksLikeSlide(column) && crossing > MaxCrossingShare * graph.Edges;
        return overlap || (crossing == 0 && graph.Edges > 0);
    }

    private static IReadOnlyList<string>? AsAsked(NodeTable table, string name, Reading reading)
    {
        if (table.Annotations.TryGetValue(name, out IReadOnlyList<string>? cells))
        {
            reading.Decide(Within(table, [name], Decision.AsAsked));
            return cells;
        }

        if (name != ColumnNames.None)
        {
            string cause =
                $"{Option} names {Wording.Quote(name)}, which neither the attributes nor the coordinates have";
            throw new InputException(cause);
        }

        reading.Decide(new Decision(table.Path, "neighbours", "anywhere", Decision.AsAsked, Option));
        return null;
    }

    private static Decision Within(NodeTable table, string[] columns, string reason) =>
        new(table.Path, "neighbours", $"within each {Wording.List([.. columns.Distinct()])}", reason, Option);

    /// <summary>A node's nearest neighbours include any at its own place.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int CountTwins(Graph graph, NodeCoordinates coordinates)
    {
        bool[] isTwin = new bool[graph.Nodes];
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            if (coordinates.PointOf(source)[0] == coordinates.PointOf(target)[0])
            {
                isTwin[target] |= coordinates.PointOf(source).SequenceEqual(coordinates.PointOf(target));
            }
        }

        return isTwin.Count(true);
    }

    private static int CountCrossing(Graph graph, IReadOnlyList<string> cells) =>
        Enumerable.Range(0, graph.Edges).Select(graph.GetEdge).Count(edge => cells[edge.Source] != cells[edge.Target]);
}
