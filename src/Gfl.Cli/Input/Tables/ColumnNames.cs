using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>The names that people give to columns with a role.</summary>
internal static class ColumnNames
{
    public static readonly string[] Sources =
    [
        "source",
        "from",
        "src",
        "node1",
        "id1",
        "focal",
        "origin",
        "fromnodeid",
    ];
    public static readonly string[] Targets =
    [
        "target",
        "to",
        "dst",
        "node2",
        "id2",
        "neighbor",
        "neighbour",
        "destination",
        "tonodeid",
    ];
    public static readonly string[] Weights = ["weight", "weights"];

    private static readonly string[] CodeEndings = ["_id", "geoid", "fips", "code", "zip"];
    private static readonly string[] Ids =
    [
        "node",
        "id",
        "nodeid",
        "name",
        "index",
        "barcode",
        "cellid",
        "vertex",
        "unnamed0",
        "indexlevel0",
    ];

    public static bool IsId(string name) => IsOneOf(name, Ids);

    public static bool LooksLikeCode(string name) =>
        Array.Exists(CodeEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        || name.EndsWith("ID", StringComparison.Ordinal)
        || name.EndsWith("Id", StringComparison.Ordinal);

    /// <summary>R's names for columns that have none.</summary>
    public static string[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(column => $"V{column}")];

    /// <summary>Ignores case, spaces and punctuation.</summary>
    public static bool IsOneOf(string name, string[] options) =>
        options.Contains(string.Concat(name.Where(char.IsLetterOrDigit)), StringComparer.OrdinalIgnoreCase);

    public static int Find(string[] header, string[] options) =>
        Array.FindIndex(header, name => IsOneOf(name, options));

    /// <summary>Whether a row can only be a header.</summary>
    public static bool AreNames(string[] cells) =>
        IsId(cells[0]) || (cells.Count(NumberReader.IsText) >= 2 && !cells.Any(NumberReader.IsNumber));

    /// <summary>The column that a flag names: exactly, or failing that in any case.</summary>
    public static int Require(string path, string[] header, string name, string flag)
    {
        int exact = Array.IndexOf(header, name);
        int found =
            exact >= 0
                ? exact
                : Array.FindIndex(header, candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found >= 0
            ? found
            : throw InputFile.Error(
                path,
                0,
                $"{flag} names {Phrase.Quote(name)}, but the columns are {Phrase.List(header)}"
            );
    }
}
