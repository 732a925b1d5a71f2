using System.Globalization;
using Gfl.IO.Files;

namespace Gfl.IO.Tables;

/// <summary>Rearranges attribute tables without making them dense.</summary>
internal static class TableShapes
{
    /// <summary>Asks for the values row by row.</summary>
    public static AttributeTable FromRows(string path, int rows, string[] names, Func<int, int, double> valueAt) =>
        FromRows(path, rows, names, (int row, Span<double> values) =>
        {
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = valueAt(row, column);
            }
        });

    /// <summary>Has each row written in turn.</summary>
    public static AttributeTable FromRows(string path, int rows, string[] names, Action<int, Span<double>> writeRow)
    {
        var builder = new AttributeTableBuilder(names);
        double[] values = new double[names.Length];
        for (int row = 0; row < rows; row++)
        {
            writeRow(row, values);
            int infinite = Array.FindIndex(values, double.IsInfinity);
            if (infinite >= 0)
            {
                throw InputFile.Error(path, $"row {row + 1}, column {Wording.Quote(names[infinite])} is infinite");
            }

            builder.AddRow(values);
        }

        return builder.Build();
    }

    /// <summary>The given columns, which must rise.</summary>
    public static AttributeTable Select(AttributeTable table, int[] columns)
    {
        if (columns.Length == table.Columns)
        {
            return table;
        }

        // Negative for a column that is left out.
        int[] positionOf = [.. Enumerable.Range(0, table.Columns).Select(old => Array.BinarySearch(columns, old))];
        var builder = new AttributeTableBuilder(columns.Select(column => table.Names[column]));
        var kept = new SparseRow();
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> stored);
            for (int entry = 0; entry < values.Length; entry++)
            {
                int position = positionOf[stored[entry]];
                if (position >= 0)
                {
                    kept.Add(position, values[entry]);
                }
            }

            kept.MoveTo(builder);
        }

        return builder.Build();
    }

    /// <summary>The table with the rows that are not kept made empty. It is the same table if they are.</summary>
    public static AttributeTable EmptyOthers(AttributeTable table, Func<int, bool> keeps)
    {
        bool NeedsEmptying(int row) => !keeps(row) && !table.GetRow(row, out _).IsEmpty;

        if (!Enumerable.Range(0, table.Rows).Any(NeedsEmptying))
        {
            return table;
        }

        var builder = new AttributeTableBuilder(table.Names);
        for (int row = 0; row < table.Rows; row++)
        {
            if (keeps(row))
            {
                ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
                builder.AddRow(columns, values);
            }
            else
            {
                builder.AddRow(columns: [], values: []);
            }
        }

        return builder.Build();
    }

    /// <param name="table">Its columns become the rows.</param>
    /// <param name="rowNames">Of its rows, which become the columns.</param>
    public static AttributeTable Transpose(AttributeTable table, IEnumerable<string> rowNames)
    {
        SparseRow[] transposed = [.. table.Names.Select(_ => new SparseRow())];
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                transposed[columns[entry]].Add(row, values[entry]);
            }
        }

        var builder = new AttributeTableBuilder(rowNames);
        foreach (SparseRow row in transposed)
        {
            row.MoveTo(builder);
        }

        return builder.Build();
    }

    /// <summary>A column's cells, empty where it is missing. Codes that doubles may have merged are refused.</summary>
    public static string[] AsText(string path, AttributeTable table, int column)
    {
        const double FirstInexact = 1L << 53;
        string[] cells = new string[table.Rows];
        for (int row = 0; row < cells.Length; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            int entry = columns.BinarySearch(column);
            double value = entry >= 0 ? values[entry] : 0;
            if (Math.Abs(value) >= FirstInexact)
            {
                string name = Wording.Quote(table.Names[column]);
                throw InputFile.Error(
                    path,
                    $"the numbers of {name} are too long to tell apart in a matrix. Give them as text, in a table"
                );
            }

            cells[row] = double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);
        }

        return cells;
    }
}
