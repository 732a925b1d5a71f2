using System.Globalization;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Guesses why a graph's ids are not in a table. Each hint continues the sentence of the error.</summary>
internal static class JoinHints
{
    public const string Transpose = ". Its columns match the graph's nodes, so try --transpose";

    private const char FirstCombiningAccent = '\u0300';
    private const char LastCombiningAccent = '\u036F';

    /// <summary>The likeliest cause, or empty if none suggests itself.</summary>
    public static string ForUnknownIds(string[] unknown, NodeIds graphIds, TableWithIds table, NodeIds tableIds)
    {
        if (HeaderMatchesGraph(table, graphIds))
        {
            return Transpose;
        }

        return SpellingHint(unknown, tableIds)
            ?? NumberingHint(graphIds, tableIds)
            ?? (unknown.Length == graphIds.Count ? OtherColumnHint(tableIds) : "");
    }

    /// <summary>Whether most of the graph's nodes are names of the table's columns.</summary>
    public static bool HeaderMatchesGraph(TableWithIds table, NodeIds graphIds)
    {
        int matches = table.Values.Names.Count(name => graphIds.Contains(name));
        return 2 * matches > graphIds.Count;
    }

    private static string? SpellingHint(string[] unknown, NodeIds tableIds)
    {
        if (FindInOtherCase(unknown[0], tableIds) is string cased)
        {
            return $". It has {Phrase.Quote(cased)}: ids must match in case and spaces";
        }

        if (FindSameNumber(unknown[0], tableIds) is string spelled)
        {
            return $". It has {Phrase.Quote(spelled)}: ids are text, so zeros and decimals must match";
        }

        if (unknown.Concat(tableIds.Names).Any(HasSeparateAccent))
        {
            return ". One file writes accents as separate characters; save both in Unicode form NFC";
        }

        return null;
    }

    private static string? NumberingHint(NodeIds graphIds, NodeIds tableIds)
    {
        if (graphIds.Names.All(id => HasShifted(tableIds, id, shift: 1)))
        {
            return ". The graph seems to be numbered from 0 and the table from 1; --by-position joins them in order";
        }

        if (graphIds.Names.All(id => HasShifted(tableIds, id, shift: -1)))
        {
            return ". The graph seems to be numbered from 1 and the table from 0; --by-position joins them in order";
        }

        return null;
    }

    private static string OtherColumnHint(NodeIds tableIds) =>
        $", whose ids are {Phrase.List(tableIds.Names)}. "
        + "Name another column with --id-column, or join in order with --by-position";

    private static string? FindInOtherCase(string id, NodeIds ids) =>
        ids.Names.FirstOrDefault(other => other.Trim().Equals(id.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string? FindSameNumber(string id, NodeIds ids) =>
        ValueOf(id) is double number ? ids.Names.FirstOrDefault(other => ValueOf(other) == number) : null;

    private static double? ValueOf(string id) =>
        double.TryParse(id, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static bool HasSeparateAccent(string id) =>
        id.AsSpan().ContainsAnyInRange(FirstCombiningAccent, LastCombiningAccent);

    private static bool HasShifted(NodeIds ids, string id, int shift)
    {
        int number = RowNumbers.Parse(id);
        return number >= 0 && ids.Contains($"{number + shift}");
    }
}
