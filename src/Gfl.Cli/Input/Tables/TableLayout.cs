using System.Globalization;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>The names of a table's columns, and which of them holds the ids (-1 for none).</summary>
internal sealed record TableLayout(string[] Header, int IdColumn)
{
    /// <summary>Works it out from the first rows, and skips the header.</summary>
    public static TableLayout Detect(Rows rows, TableRequest request)
    {
        if (rows.Preview.Count == 0)
        {
            throw InputFile.Error(rows.Path, 0, "there are no rows");
        }

        string[] header = ReadHeader(rows, request);
        if (rows.Preview.Count == 0)
        {
            throw InputFile.Error(rows.Path, 0, "there is a header but no rows");
        }

        return new(
            header,
            request.IdColumn is string name
                ? ColumnNames.Require(rows.Path, header, name, "--id-column")
                : FindIdColumn(rows, header, request)
        );
    }

    /// <summary>Whether the cells are whole numbers that rise by equal steps, as years and R's or pandas' column numbers do.</summary>
    public static bool CountsUp(IEnumerable<string> cells)
    {
        long[] numbers =
        [
            .. cells.Select(cell =>
                long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1
            ),
        ];
        return numbers.Length >= 3
            && numbers[0] >= 0
            && numbers[1] > numbers[0]
            && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second - pair.First == numbers[1] - numbers[0]);
    }

    private static string[] ReadHeader(Rows rows, TableRequest request)
    {
        string[] first = rows.Preview[0].Cells;
        if (!(request.HasHeader ?? StartsWithHeader(rows, request)))
        {
            bool commented = request.HasHeader is null && rows.HeaderComment.Length == first.Length && first.Length > 1;
            return commented ? rows.HeaderComment : ColumnNames.Numbered(first.Length);
        }

        return HeaderOf(rows);
    }

    /// <summary>Takes the first row as the header.</summary>
    public static string[] HeaderOf(Rows rows)
    {
        string[] first = rows.Preview[0].Cells;
        rows.SkipFirst();

        // R's write.table names every column but that of the row names.
        bool namesAllButFirst =
            rows.Preview.Count > 0
            && rows.Preview.TrueForAll(row => row.Cells.Length == first.Length + 1)
            && rows.Preview.Exists(row => row.Cells[^1].Length > 0);
        return [.. (namesAllButFirst ? first.Prepend("") : first).Select(name => name.Trim())];
    }

    private static bool StartsWithHeader(Rows rows, TableRequest request)
    {
        string[] first = rows.Preview[0].Cells;
        List<string[]> rest = [.. rows.Preview.Skip(1).Select(row => row.Cells)];
        bool firstIsKnown = request.KnownIds?.Find(first[0]) >= 0;
        bool textAboveNumbers =
            Enumerable
                .Range(1, first.Length - 1)
                .Count(column =>
                    NumberReader.IsText(first[column])
                    && rest.Exists(cells => column < cells.Length && NumberReader.IsNumber(cells[column]))
                ) > (firstIsKnown && NumberReader.IsText(first[0]) ? 1 : 0);
        return textAboveNumbers
            || first.Contains(request.IdColumn)
            || (rest.Count > 0 && rest[0].Length == first.Length + 1)
            || (!firstIsKnown && ColumnNames.IsId(first[0]))
            || (
                first[0].Length == 0
                && first.Skip(1).All(cell => cell.Length > 0)
                && (rest.Exists(cells => NumberReader.IsText(cells[0])) || CountsUp(rest.Select(cells => cells[0])))
            )
            || (
                CountsUp(first.Skip(first[0].Length == 0 || NumberReader.IsText(first[0]) ? 1 : 0))
                && !(firstIsKnown && NumberReader.IsText(first[0]))
                && !rest.Exists(cells => CountsUp(cells.Skip(1)))
            )
            || (
                NumberReader.IsText(first[0])
                && !firstIsKnown
                && rows.HeaderComment.Length != first.Length
                && rest.Exists(cells =>
                    request.KnownIds is null || NumberReader.IsNumber(cells[0]) || request.KnownIds.Find(cells[0]) >= 0
                )
            );
    }

    private static int FindIdColumn(Rows rows, string[] header, TableRequest request)
    {
        NodeIds? known = request.KnownIds;
        if (
            Array.FindIndex(header, name => name.Equals(request.IdHint, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and int hinted
        )
        {
            return hinted;
        }

        string[] Cells(int column) =>
            [.. rows.Preview.Select(row => column < row.Cells.Length ? row.Cells[column] : "")];
        bool CouldBeId(int column) =>
            column == 0
            || NumberReader.IsText(Cells(column)[0])
            || ColumnNames.IsId(header[column])
            || ColumnNames.LooksLikeCode(header[column]);
        bool MatchesGraph(string[] cells) =>
            known is not null
            && cells.Distinct().Count() == cells.Length
            && cells.Count(cell => known.Find(cell) >= 0)
                > (request.KnownAreAll && !NumberReader.IsText(cells[0]) ? cells.Length - 1 : cells.Length / 2);

        int[] matching =
        [
            .. Enumerable.Range(0, header.Length).Where(column => CouldBeId(column) && MatchesGraph(Cells(column))),
        ];
        if (matching.Length > 0)
        {
            // R's row numbers match a numbered graph by chance, so a column that is called an id comes first.
            int[] named = Array.FindAll(matching, column => ColumnNames.IsId(header[column]));
            int[] best = named.Length > 0 ? named : matching;
            return best.All(column => Cells(column).SequenceEqual(Cells(best[0])))
                ? best[0]
                : throw InputFile.Error(
                    rows.Path,
                    0,
                    $"the columns {Phrase.List([.. best.Select(column => header[column])])} all match the graph's ids. Choose one with --id-column"
                );
        }

        string[] leading = Cells(0);
        int idNamed = Array.FindIndex(header, ColumnNames.IsId);
        return idNamed >= 0 && (header[0].Length > 0 || CountsUp(leading)) ? idNamed
            : header[0].Length == 0
            || (
                leading.Distinct().Count() > leading.Length / 2
                && 2 * leading.Count(NumberReader.IsText) > leading.Length
            )
                ? 0
            : -1;
    }
}
