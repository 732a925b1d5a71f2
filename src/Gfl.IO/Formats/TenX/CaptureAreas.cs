using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>
/// The slides that Space Ranger's aggr has put in one matrix. Each has coordinates of its own, and only the number at
/// the end of a barcode tells them apart.
/// </summary>
internal static class CaptureAreas
{
    /// <summary>The table in samples, if its ids are barcodes that end in several numbers.</summary>
    /// <param name="table">Of the spots.</param>
    /// <param name="barcodes">Of its rows.</param>
    /// <param name="positions">Their file, beside which aggr lists the areas' names in order.</param>
    /// <param name="reading">For that list.</param>
    public static NodeTable Mark(NodeTable table, IReadOnlyList<string> barcodes, string positions, Reading reading)
    {
        int[] numbers = [.. barcodes.Select(NumberOf).TakeWhile(number => number > 0)];
        if (numbers.Length < barcodes.Count || numbers.All(number => number == numbers[0]))
        {
            return table;
        }

        reading.Notices.Add(
            Notice.Note(
                "capture-areas",
                $"The barcodes end in {numbers.Distinct().Count()} different numbers. "
                    + "They are taken as slides, each of which is a batch."
            )
        );
        string list = Path.Combine(Path.GetDirectoryName(positions) ?? "", "aggregation.csv");
        string[] names = File.Exists(list) ? Rows.ReadText(list, reading, LibraryIds) : [];
        bool areNamed = names.Distinct().Count() >= numbers.Max();
        return table.InSamples(
            "capture_area",
            Array.ConvertAll(numbers, number => areNamed ? names[number - 1] : $"{number}")
        );
    }

    /// <summary>Of a barcode such as AAACAAGTATCTCCCA-2, or -1 for any other id.</summary>
    private static int NumberOf(string id)
    {
        const int MinBases = 4;
        bool startsWithBases = id.AsSpan().IndexOfAnyExcept("ACGT") >= MinBases;
        return startsWithBases ? RowNumbers.Parse(id[(id.IndexOf('-', StringComparison.Ordinal) + 1)..]) : -1;
    }

    private static string[] LibraryIds(Rows rows)
    {
        ColumnScan.RequireRows(rows);
        int column = Math.Max(0, ColumnNames.FindInAnyCase(rows.ReadHeader(), "library_id"));
        List<string> cells = [];
        while (rows.Read())
        {
            rows.RequireWidth(Math.Max(rows.Count, column + 1));
            cells.Add(rows[column].ToString());
        }

        return [.. cells];
    }
}
