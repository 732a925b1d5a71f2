using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>What a user should know about input that was read without error.</summary>
internal static class DatasetWarnings
{
    /// <summary>In a table this wide, some names look like codes by chance.</summary>
    private const int ManyColumns = 1000;

    public static IEnumerable<string> About(TableWithIds table, JoinedGraph joined, TableRequest request)
    {
        if (table.TextColumns.Count > 0)
        {
            yield return $"Left out as text: {Phrase.List(table.TextColumns)}.";
        }

        string[] codes = request.NamesColumns ? [] : NamedLikeCodes(table.Values);
        if (codes.Length > 0)
        {
            string names = Phrase.List(codes);
            yield return $"Used as attributes, though named like codes: {names}. If they are, --exclude them.";
        }

        Graph graph = joined.Graph;
        if (graph.Islands > 0 && graph.Edges > 0)
        {
            string[] islands = [.. joined.Ids.Where((_, node) => graph.Degree(node) == 0)];
            yield return $"Without an edge, and so clustered on attributes alone: {Phrase.List(islands)}.";
        }
    }

    private static string[] NamedLikeCodes(AttributeTable values) =>
        values.Columns < ManyColumns ? [.. values.Names.Where(ColumnNames.LooksLikeCode)] : [];
}
