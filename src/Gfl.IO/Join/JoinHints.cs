using System.Globalization;
using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.IO.Join;

/// <summary>Guesses why one file's ids are not in another. Each hint continues the sentence of the error.</summary>
internal static class JoinHints
{
    public const string Transpose = ". Its columns match the graph's nodes, so try LoadOptions.Transpose";

    private const char FirstCombiningAccent = '\u0300';
    private const char LastCombiningAccent = '\u036F';

    /// <summary>The likeliest cause, or empty if none suggests itself.</summary>
    public static string ForUnknownIds(string[] unknown, KeyColumn graphIds, NodeTable table, KeyColumn tableIds)
    {
        if (HeaderMatchesGraph(table, graphIds))
        {
            return Transpose;
        }

        return Spelling(unknown, tableIds)
            ?? NumberingHint(graphIds, tableIds)
            ?? (unknown.Length == graphIds.Count ? OtherColumn(tableIds) : "");
    }

    /// <summary>Whether most of the graph's nodes are names of the table's columns.</summary>
    public static bool HeaderMatchesGraph(NodeTable table, KeyColumn graphIds)
    {
        int matches = table.Values.Names.Count(name => graphIds.Contains(name));
        return 2 * matches > graphIds.Count;
    }

    /// <summary>Null if the first unknown id is not there in another spelling.</summary>
    public static string? Spelling(string[] unknown, KeyColumn tableIds)
    {
        if (FindInOtherCase(unknown[0], tableIds) is string cased)
        {
            return $". It has {Wording.Quote(cased)}: ids must match in case and spaces";
        }

        if (FindSameNumber(unknown[0], tableIds) is string spelled)
        {
            return $". It has {Wording.Quote(spelled)}: ids are text, so zeros and decimals must match";
        }

        if (unknown.Concat(tableIds.Cells).Any(HasSeparateAccent))
        {
            return ". One file writes accents as separate characters; save both in Unicode form NFC";
        }

        return null;
    }

    private static string? NumberingHint(KeyColumn graphIds, KeyColumn tableIds)
    {
        bool IsShifted(int shift) => graphIds.Cells.All(id => HasShifted(tableIds, id, shift));

        string? starts =
            IsShifted(1) ? "0 and the table from 1"
            : IsShifted(-1) ? "1 and the table from 0"
            : null;
        string remedy = tableIds.CountsRows ? "LoadOptions.ByPosition joins them in order" : "number both alike";
        return starts is null ? null : $". The graph seems to be numbered from {starts}; {remedy}";
    }

    public static string OtherColumn(KeyColumn tableIds) =>
        $". Its ids are {Wording.List(tableIds.Cells)}. Name another column with LoadOptions.IdColumn, "
        + "or, only if both files list the nodes in the same order, add LoadOptions.ByPosition";

    private static string? FindInOtherCase(string id, KeyColumn ids) =>
        ids.Cells.FirstOrDefault(other => other.Trim().Equals(id.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string? FindSameNumber(string id, KeyColumn ids) =>
        ValueOf(id) is double number ? ids.Cells.FirstOrDefault(other => ValueOf(other) == number) : null;

    private static double? ValueOf(string id) =>
        double.TryParse(id, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static bool HasSeparateAccent(string id) =>
        id.AsSpan().ContainsAnyInRange(FirstCombiningAccent, LastCombiningAccent);

    private static bool HasShifted(KeyColumn ids, string id, int shift)
    {
        int number = RowNumbers.Parse(id);
        return number >= 0 && ids.Contains($"{number + shift}");
    }
}
