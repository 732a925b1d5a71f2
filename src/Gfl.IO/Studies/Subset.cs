using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Studies;

/// <summary>Keeps some rows of a data set, with the edges among them.</summary>
internal static class Subset
{
    public static Dataset Apply(Dataset data, LoadOptions options, CancellationToken cancellation)
    {
        if (options.KeepsAllRows)
        {
            return data;
        }

        var reading = new Reading(cancellation);
        int[] rows = options.Subset is string file
            ? Rows.ReadText(file, reading, listed => RowsListed(listed, data, options))
            : RowsWhere(data.Table.Annotations[options.Where!.Value.Column], options);
        Dataset kept = data.Select(rows);

        int newIslands = rows.Where((row, node) => kept.Graph.Degree(node) == 0 && data.Graph.Degree(row) > 0).Count();
        if (newIslands > 0)
        {
            reading.Notices.Add(
                Notice.Note(
                    "subset-islands",
                    $"The subset leaves {newIslands} of its {rows.Length} nodes without an edge."
                )
            );
        }

        return kept with
        {
            Notices = [.. data.Notices, .. reading.Notices],
        };
    }

    private static int[] RowsWhere(IReadOnlyList<string> cells, LoadOptions options)
    {
        string[] plain = [.. cells.Select(Cell.WithoutPointZero)];
        string AsStored(string value) =>
            bool.TryParse(value, out bool flag) && !plain.Contains(value) && plain.All(cell => cell is "0" or "1" or "")
                ? ValueRows.Format(flag)
                : Cell.WithoutPointZero(value);

        string[] wanted = [.. options.Where!.Value.Values.Select(AsStored)];
        string[] absent = [.. wanted.Except(plain)];
        if (absent.Length > 0)
        {
            string found = Wording.List([.. cells.Distinct()]);
            throw new InputException(
                $"LoadOptions.Where asks for {Wording.List(absent)}, "
                    + $"but {Wording.Quote(options.Where?.Column)} has {found}"
            );
        }

        return [.. Enumerable.Range(0, cells.Count).Where(row => wanted.Contains(plain[row]))];
    }

    /// <summary>R and pandas write a list of ids after a column that only numbers its rows.</summary>
    private static int FindIdColumn(string[] header, Rows rows, string? conditionColumn)
    {
        bool isNumberedList =
            header is ["", _]
            && conditionColumn is null
            && Counting.RisesEvenly(rows.Preview.Select(row => row.CellAt(0)))
            && rows.Preview.DistinctBy(row => row.CellAt(1)).Count() == rows.Preview.Count;
        return isNumberedList ? 1 : Math.Max(0, Array.FindIndex(header, ColumnNames.IsId));
    }

    /// <summary>The file lists ids, and tells the samples apart by a column named as in clusters.csv.</summary>
    private static int[] RowsListed(Rows rows, Dataset data, LoadOptions options)
    {
        string[] first =
            rows.Preview.Count > 0 ? rows.Preview[0].Cells : throw InputFile.Error(rows.Path, "there are no rows");
        bool hasHeader = options.Where?.Column is not null || first.Any(ColumnNames.IsId) || first[0].Length == 0;
        if (!hasHeader && first is ["0"])
        {
            rows.Reading.Notices.Add(
                Notice.Warning(
                    "subset-header",
                    $"{rows.Path}: took the 0 on its first line for an id. If pandas wrote it as the header, remove it."
                )
            );
        }

        string[] header = hasHeader ? rows.ReadHeader() : ColumnNames.Numbered(first.Length);
        int idColumn = FindIdColumn(header, rows, options.Where?.Column);
        int sampleColumn = data.Samples is null ? -1 : ColumnNames.FindInAnyCase(header, ColumnNames.Sample);
        int whereColumn = options.Where?.Column is string name
            ? ColumnNames.Require(rows.Path, header, name, "LoadOptions.Where")
            : -1;

        ILookup<string, int> rowsOfId = Enumerable.Range(0, data.Ids.Count).ToLookup(row => data.Ids[row]);
        List<int[]> listed = [];
        List<string> cells = [];
        while (rows.Read())
        {
            rows.RequireWidth(header.Length);
            string id = FormulaGuard.Remove(rows[idColumn].ToString());
            string? sample = sampleColumn < 0 ? null : FormulaGuard.Remove(rows[sampleColumn].ToString());
            int[] found = [.. rowsOfId[id].Where(row => sample is null || data.Samples![row] == sample)];
            if (found.Length == 0)
            {
                throw InputFile.Error(rows.Path, rows.Line, $"the id {Wording.Quote(id)} is not in the attributes");
            }

            listed.Add(found);
            cells.Add(whereColumn < 0 ? "" : rows[whereColumn].Trim().ToString());
        }

        if (listed.Count == 0)
        {
            throw InputFile.Error(rows.Path, "it lists no ids");
        }

        IEnumerable<int[]> wanted = whereColumn < 0 ? listed : RowsWhere(cells, options).Select(line => listed[line]);
        return [.. wanted.SelectMany(found => found).Distinct().Order()];
    }
}
