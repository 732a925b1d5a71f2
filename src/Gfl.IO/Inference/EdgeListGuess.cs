using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>The header of a table of edges.</summary>
internal static class EdgeListGuess
{
    public const string HeaderOption = "LoadOptions.GraphHeader";

    public static bool NamesEnds(string[] cells) =>
        ColumnNames.Find(cells, ColumnNames.Sources) >= 0 && ColumnNames.Find(cells, ColumnNames.Targets) >= 0;

    public static Decision Header(string path, bool hasHeader, string reason) =>
        new(path, "edges' header", hasHeader ? "the first row" : "none", reason, HeaderOption);

    /// <summary>Works it out from the first rows, of which there must be one, and skips the header.</summary>
    public static EdgeListLayout Decide(Rows rows, LoadOptions options)
    {
        string[] first = rows.Preview[0].Cells;
        string? sign = rows.NamesColumns ? "the format names its columns" : SignOfHeader(rows.Preview);
        bool? asked = rows.NamesColumns ? null : options.GraphHeader;
        bool hasHeader = asked ?? (sign is not null);
        string reason = asked is null ? sign ?? "the first row looks like an edge" : Decision.AsAsked;
        bool isUnsure = asked is null && !hasHeader && CouldBePandasHeader(rows);
        rows.Reading.Decide(Header(rows.Path, hasHeader, reason), isUnsure);

        string[] unnamed =
            rows.HeaderComment.Length == first.Length ? rows.HeaderComment : ColumnNames.Numbered(first.Length);
        string[] names = hasHeader ? rows.ReadHeader() : unnamed;
        if (names.Length < 2)
        {
            throw InputFile.Error(rows.Path, "an edge list needs two columns, source and target");
        }

        EdgeListLayout layout = new EdgeColumnGuess(rows, names, options).Decide();
        bool endsComeFirst = layout is { Source: 0, Target: 1 };
        return layout with
        {
            FirstMayBeHeader = asked is null && !hasHeader && endsComeFirst && CouldBeNames(first, rows.Preview),
        };
    }

    /// <summary>Whether an adjacency matrix has names above its columns, and beside its rows.</summary>
    public static (bool Above, bool Beside) NamesOfMatrix(Rows rows, bool? asked)
    {
        if (rows.Preview is not [{ Cells: [_, _, ..] first }, { Cells: var second }, ..])
        {
            throw InputFile.Error(rows.Path, "an adjacency matrix needs at least two rows and two columns");
        }

        // With names on both sides, the top left cell is often empty or left out.
        bool lacksCorner = first[0].Length == 0 || second.Length == first.Length + 1;
        bool startAlike = first[1] == second[0];
        bool beside = lacksCorner || Cell.IsText(second[0]) || (Cell.IsText(first[0]) && startAlike);
        bool looksNamed = first.Skip(1).Any(Cell.IsText) || Counting.RisesEvenly(first.Skip(1));
        bool above = asked ?? (lacksCorner || looksNamed || (beside && startAlike));
        string sign = above ? "it looks like names" : "the first row looks like weights";
        rows.Reading.Decide(Header(rows.Path, above, asked is null ? sign : Decision.AsAsked));
        return (above, beside);
    }

    /// <summary>Lists often start with the edge from 0 to 1, but then they go on in order.</summary>
    private static bool CouldBePandasHeader(Rows rows) =>
        rows.Separator == ','
        && rows.Preview is [{ Cells: ["0", "1"] or ["0", "1", "2"] }, PreviewRow next, ..]
        && next.HasNumberAt(0)
        && (next.Cells[0] is not ("0" or "1") || next.Cells is ["0", "1", ..]);

    /// <summary>Two words, or pandas' 0 and 1 above words.</summary>
    private static bool CouldBeNames(string[] first, List<PreviewRow> preview) =>
        first.Take(2).All(Cell.IsText) || (first is ["0", "1", ..] && preview.Skip(1).Any(row => row.HasTextAt(0)));

    /// <summary>R and pandas put a column without a name before the others.</summary>
    private static bool HasRowNames(string[] names) => names is ["", _, _, ..];

    /// <summary>Null if there is none.</summary>
    private static string? SignOfHeader(List<PreviewRow> preview)
    {
        string[] first = preview[0].Cells;

        // In the first two columns, "weight" could be a node.
        bool namesWeight = ColumnNames.Find(first, ColumnNames.Weights) >= 2;
        if (NamesEnds(first) || HasRowNames(first) || namesWeight)
        {
            return "it names the columns";
        }

        bool IsTextAboveNumbers(int column) =>
            Cell.IsText(first[column]) && preview.Skip(1).All(row => row.HasNumberAt(column));

        bool startsWithText = first.Length >= 2 && first.Take(3).All(Cell.IsText);
        bool isAboveNumbers = preview.Count > 1 && Enumerable.Range(0, first.Length).Any(IsTextAboveNumbers);
        return startsWithText && isAboveNumbers ? "its text stands above numbers" : null;
    }
}
