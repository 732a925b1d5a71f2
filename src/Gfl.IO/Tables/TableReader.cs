using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Turns rows of text cells into a table of nodes, once their header and ids are settled.</summary>
internal static class TableReader
{
    public static NodeTable Read(Rows rows, IdCandidates candidates, TableRequest request)
    {
        string[] header = candidates.Header;
        if (candidates.HasHeader)
        {
            rows.SkipFirst();
        }

        int[] sideColumns = request.FindSideColumns(header);
        int amountColumn = ColumnNames.FindInAnyCase(header, request.AmountColumn);
        int[] attributeColumns = [.. request.Choose(rows.Path, header).Except(sideColumns)];

        var values = new ValueColumns(rows, request, header, attributeColumns);
        NumberReader amounts = rows.Numbers();
        List<string>[] sideCells = Array.ConvertAll(sideColumns, _ => new List<string>());
        while (rows.Read())
        {
            int emptyRows = request.KeepsEmptyRows ? rows.EmptyRowsBefore : 0;
            values.AddMissingRows(emptyRows);
            values.AddCurrentRow();
            for (int side = 0; side < sideColumns.Length; side++)
            {
                int column = sideColumns[side];
                sideCells[side].AddRange(Enumerable.Repeat("", emptyRows));
                sideCells[side].Add(column == amountColumn ? Amount(rows, column, amounts) : $"{rows[column].Trim()}");
            }
        }

        NodeTable table = values.ToTable();
        foreach ((int column, List<string> cells) in sideColumns.Zip(sideCells))
        {
            table.Annotations[header[column]] = cells;
        }

        return table;
    }

    /// <summary>A number is spelled with a point, whatever the file's mark.</summary>
    private static string Amount(Rows rows, int column, NumberReader numbers)
    {
        bool isRead = numbers.TryRead(rows[column], out double amount, rows.Line, column);
        return isRead && !double.IsNaN(amount) ? ValueRows.Format(amount) : rows[column].ToString();
    }
}
