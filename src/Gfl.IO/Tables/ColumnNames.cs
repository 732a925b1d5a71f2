using Gfl.IO.Files;

namespace Gfl.IO.Tables;

/// <summary>The names that people give to columns with a role.</summary>
internal static class ColumnNames
{
    /// <summary>The column of the results that tells the samples apart.</summary>
    public const string Sample = "sample";

    /// <summary>What an option takes for no column, unless one has this name.</summary>
    public const string None = "none";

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

    public static readonly string[] Times = ["year", "month", "day", "date", "time", "week", "quarter", "period", "t"];

    public static readonly string[] Labels = ["cluster", "label", "class", "truth", "group", "community"];

    private static readonly string[] SlideWords =
    [
        "slide",
        "slice",
        "section",
        "sample",
        "library",
        "batch",
        "fov",
        "roi",
        "image",
        "bregma",
        "origident",
    ];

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

    private static readonly string[] CodeEndings = ["_id", "code", "zip"];
    private static readonly string[] CodeParts = ["geoid", "fips", "zcta"];

    public static bool IsId(string name) => IsOneOf(name, Ids);

    /// <summary>Whether the name, or a word in it, starts with a word for a slide.</summary>
    public static bool LooksLikeSlide(string name)
    {
        string[] parts = [Bare(name), .. name.Split('_', '.', ' ').Select(Bare)];
        return Array.Exists(SlideWords, word =>
            Array.Exists(parts, part => part.StartsWith(word, StringComparison.Ordinal))
        );
    }

    public static bool LooksLikeCode(string name) =>
        Array.Exists(CodeEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        || Array.Exists(CodeParts, part => name.Contains(part, StringComparison.OrdinalIgnoreCase))
        || name.EndsWith("ID", StringComparison.Ordinal)
        || name.EndsWith("Id", StringComparison.Ordinal);

    public static KeyKind KindOf(string name, int column) =>
        (name, column) switch
        {
            _ when IsId(name) => KeyKind.Called,
            ("", 0) => KeyKind.RowNames,
            _ when LooksLikeCode(name) => KeyKind.Code,
            (_, 0) => KeyKind.Leading,
            _ => KeyKind.Plain,
        };

    /// <summary>R's name for a column that has none: V1 for column 0.</summary>
    public static string Of(int column) => $"V{column + 1}";

    /// <summary>R's names for columns that have none.</summary>
    public static string[] Numbered(int count) => [.. Enumerable.Range(0, count).Select(Of)];

    /// <summary>Ignores case, spaces and punctuation.</summary>
    public static bool IsOneOf(string name, string[] options) => options.Contains(Bare(name));

    /// <summary>In lower case, without spaces and punctuation.</summary>
    public static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first column that has one of the names, or -1.</summary>
    public static int Find(string[] header, string[] options) =>
        Array.FindIndex(header, name => IsOneOf(name, options));

    /// <summary>The first column that has the name, or -1.</summary>
    public static int FindInAnyCase(string[] header, string? name) =>
        Array.FindIndex(header, candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The column that an option names: exactly, or failing that in any case.</summary>
    public static int Require(string path, string[] header, string name, string option)
    {
        int exact = Array.IndexOf(header, name);
        int found = exact >= 0 ? exact : FindInAnyCase(header, name);
        if (found < 0)
        {
            string cause = $"{option} names {Wording.Quote(name)}, but the columns are {Wording.List(header)}";
            throw InputFile.Error(path, cause);
        }

        return found;
    }
}
