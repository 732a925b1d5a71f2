using Gfl.Cli.Input.Files;

namespace Gfl.Cli.Input.Tables;

/// <summary>The names of a table's columns, and which of them holds the ids (-1 for none).</summary>
internal sealed record TableLayout(string[] Header, int IdColumn)
{
    public bool HasIds => IdColumn >= 0;

    /// <summary>Works it out from the first rows, and skips the header.</summary>
    public static TableLayout Detect(Rows rows, TableRequest request)
    {
        if (rows.Preview.Count == 0)
        {
            throw InputFile.Error(rows.Path, "there are no rows");
        }

        bool hasHeader = request.HasHeader ?? HeaderDetector.StartsWithHeader(rows, request);
        string[] header = hasHeader ? HeaderOf(rows) : NamesWithoutHeader(rows, request);
        if (rows.Preview.Count == 0)
        {
            throw InputFile.Error(rows.Path, "there is a header but no rows");
        }

        return new TableLayout(header, IdColumnDetector.Find(rows, header, request));
    }

    /// <summary>Takes the first row as the header.</summary>
    public static string[] HeaderOf(Rows rows)
    {
        string[] names = Array.ConvertAll(rows.Preview[0].Cells, name => name.Trim());
        rows.SkipFirst();

        // R's write.table names every column but that of the row names.
        bool rowsAreOneWider = rows.Preview.TrueForAll(row => row.Cells.Length == names.Length + 1);
        bool lastColumnIsUsed = rows.Preview.Exists(row => row.Cells[^1].Length > 0);
        return rowsAreOneWider && lastColumnIsUsed ? ["", .. names] : names;
    }

    /// <summary>The comment above the rows if it fits them, and otherwise numbers.</summary>
    private static string[] NamesWithoutHeader(Rows rows, TableRequest request)
    {
        int width = rows.Preview[0].Cells.Length;
        bool commentFits = request.HasHeader is null && width > 1 && rows.HeaderComment.Length == width;
        return commentFits ? rows.HeaderComment : ColumnNames.Numbered(width);
    }
}
