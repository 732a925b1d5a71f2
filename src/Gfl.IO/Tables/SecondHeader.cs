using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Recognises a row of units or a second row of names, which would pass for a node.</summary>
internal static class SecondHeader
{
    /// <param name="rows">After their first.</param>
    /// <param name="first">The cells of that.</param>
    public static void Refuse(Rows rows, string[] first)
    {
        if (rows.NamesColumns || rows.Preview is not [PreviewRow second, _, ..])
        {
            return;
        }

        List<PreviewRow> below = rows.Preview[1..];
        int[] numeric =
        [
            .. Enumerable
                .Range(1, first.Length - 1)
                .Where(column =>
                    below.Count(row => row.HasNumberAt(column)) > below.Count(row => row.HasTextAt(column))
                ),
        ];

        // The unit of a ratio is 1.
        bool hasNumbers = numeric.Any(column => second.HasNumberAt(column) && second.Cells[column] != "1");
        bool hasNoId = HasNoId(second, first[0]);
        if (numeric.Any(second.HasTextAt) && (hasNoId || !hasNumbers))
        {
            int column = numeric.First(second.HasTextAt);
            throw InputFile.Error(
                rows.Path,
                second.Line,
                $"{Wording.Quote(second.Cells[column])} in column {Wording.Quote(first[column])} is not a number. "
                    + "If this is a row of units or a second header row, keep a single row of names. "
                    + "If it is a node, correct the value or write NA"
            );
        }

        if (hasNoId && SpansColumns(first, numeric))
        {
            throw InputFile.Error(
                rows.Path,
                second.Line,
                "the header seems to have two rows. Join them into one, with a name for each column"
            );
        }
    }

    /// <summary>A name over several columns is repeated, or is followed by empty cells.</summary>
    private static bool SpansColumns(string[] first, int[] numeric) =>
        numeric.Any(column => Cell.IsText(first[column]))
        && numeric.Any(column => first[column].Length == 0 || (column > 1 && first[column] == first[column - 1]));

    private static bool HasNoId(PreviewRow row, string corner) =>
        row.Cells[0].Trim() is var cell
        && (
            cell.Length == 0 || cell == corner || ColumnNames.IsId(cell) || ColumnNames.IsOneOf(cell, ColumnNames.Times)
        );
}
