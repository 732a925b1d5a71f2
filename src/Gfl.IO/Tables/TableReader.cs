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
        int[] chosen = [.. request.Choose(rows.Path, header).Except(sideColumns)];

        var values = new ValueColumns(rows, request, header, chosen, TextAmong(chosen, rows, candidates, request));
        Func<string>[] sideReaders = Array.ConvertAll(sideColumns, column =>
            ReaderOf(rows, column, header[column], request)
        );
        List<string>[] sideCells = Array.ConvertAll(sideColumns, _ => new List<string>());
        while (rows.Read())
        {
            int emptyRows = request.KeepsEmptyRows ? rows.EmptyRowsBefore : 0;
            values.AddMissingRows(emptyRows);
            values.AddCurrentRow();
            for (int side = 0; side < sideColumns.Length; side++)
            {
                sideCells[side].AddRange(Enumerable.Repeat("", emptyRows));
                sideCells[side].Add(sideReaders[side]());
            }
        }

        NodeTable table = values.ToTable();
        foreach ((int column, List<string> cells) in sideColumns.Zip(sideCells))
        {
            table.Annotations[header[column]] = cells;
        }

        return table;
    }

    /// <summary>
    /// The columns to leave out because they are stored as text, as codes such as 06 are. That does not hold for those
    /// that are asked for by name, or in a file that stores everything as text.
    /// </summary>
    private static int[] TextAmong(int[] chosen, Rows rows, IdCandidates file, TableRequest request)
    {
        int[] text = request.NamesColumns || request.Only is not null ? [] : [.. chosen.Intersect(file.DeclaredText)];
        bool LooksLikeNumbers(int column) =>
            rows.Preview.Exists(row => row.HasNumberAt(column)) && !rows.Preview.Exists(row => row.HasTextAt(column));

        bool HasFractions(int column) =>
            rows.Preview.Exists(row => row.HasNumberAt(column) && !Cell.IsWhole(row.Cells[column]));

        int[] doubtful = Array.FindAll(text, LooksLikeNumbers);
        if (doubtful.Length == 0)
        {
            return text;
        }

        string stored =
            $"{rows.Path} stores {Wording.List(Array.ConvertAll(doubtful, column => file.Header[column]))} as text";
        if (text.Length == chosen.Length && !request.MayLackNumbers)
        {
            string used = $"{stored}, but has no other numbers, so they are used.";
            rows.Reading.Notices.Add(
                Notice.Warning("text-used-as-numbers", $"{used} Leave any codes out with LoadOptions.Exclude.")
            );
            return [];
        }

        // Codes seldom have fractions, so those are likely to be missed.
        var leftOut = Notice.Note(
            "numbers-as-text",
            $"{stored}. If any is a measurement, and no code, list the attributes with LoadOptions.Columns."
        );
        rows.Reading.Notices.Add(doubtful.Any(HasFractions) ? Notice.Warning(leftOut.Code, leftOut.Text) : leftOut);
        return text;
    }

    /// <summary>Gives a side column's cell of the current row.</summary>
    private static Func<string> ReaderOf(Rows rows, int column, string name, TableRequest request)
    {
        if (name.Equals(request.AmountColumn, StringComparison.OrdinalIgnoreCase))
        {
            NumberReader numbers = rows.Numbers();
            return () => Amount(rows, column, numbers);
        }

        // A format that names its columns also has NULL, so there a text such as NA is a value.
        bool isCategory = request.CategoryColumns.Contains(name, StringComparer.OrdinalIgnoreCase);
        bool IsMissing() => MissingValue.Matches(rows[column]) && !(rows.NamesColumns && rows.IsDeclaredText(column));
        return () => isCategory && IsMissing() ? "" : $"{rows[column].Trim()}";
    }

    /// <summary>A number is spelled with a point, whatever the file's mark.</summary>
    private static string Amount(Rows rows, int column, NumberReader numbers)
    {
        bool isRead = numbers.TryRead(rows[column], out double amount, rows.Line, column);
        return isRead && !double.IsNaN(amount) ? ValueRows.Format(amount) : rows[column].ToString();
    }
}
