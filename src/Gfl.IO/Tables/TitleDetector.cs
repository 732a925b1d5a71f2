using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Recognises the titles that people put above a table.</summary>
internal static class TitleDetector
{
    private const int MinRows = 3;
    private const int MaxRowsToHeader = 4;

    /// <summary>A title has one cell or an unusual number, and a full row of names follows in a few lines.</summary>
    public static bool StartsWithTitle(List<PreviewRow> preview)
    {
        if (preview.Count < MinRows)
        {
            return false;
        }

        string[] first = preview[0].Cells;
        if (ColumnNames.IsId(first[0]) || !Cell.IsText(first[0]))
        {
            return false;
        }

        int width = UsualWidth(preview);
        IEnumerable<PreviewRow> nextRows = preview.Skip(1).Take(MaxRowsToHeader);
        bool namesFollow = nextRows.Any(row => row.Cells.Length == width && CanOnlyBeNames(row.Cells));
        bool standsAlone = width > 1 && first.Skip(1).All(string.IsNullOrWhiteSpace);
        if (standsAlone)
        {
            // R's headers are one cell short, but no header is shorter.
            return namesFollow || first.Length < width - 1;
        }

        return namesFollow && first.Length != width;
    }

    private static int UsualWidth(List<PreviewRow> preview) =>
        preview.CountBy(row => row.Cells.Length).MaxBy(count => count.Value).Key;

    private static bool CanOnlyBeNames(string[] cells) =>
        ColumnNames.IsId(cells[0]) || (cells.Count(Cell.IsText) >= 2 && !cells.Any(Cell.IsNumber));
}
