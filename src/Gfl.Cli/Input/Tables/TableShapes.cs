using System.Runtime.InteropServices;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>Rearranges attribute tables without making them dense.</summary>
internal static class TableShapes
{
    /// <summary>Asks for the values row by row.</summary>
    public static AttributeTable FromRows(string path, int rows, string[] names, Func<int, int, double> valueAt)
    {
        var builder = new AttributeTableBuilder(names);
        double[] values = new double[names.Length];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < values.Length; column++)
            {
                if (double.IsInfinity(values[column] = valueAt(row, column)))
                {
                    throw InputFile.Error(path, 0, $"row {row + 1}, column {Phrase.Quote(names[column])} is infinite");
                }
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

        int[] positions = [.. Enumerable.Range(0, table.Columns).Select(column => Array.BinarySearch(columns, column))],
            keptColumns = new int[columns.Length];
        double[] keptValues = new double[columns.Length];
        var builder = new AttributeTableBuilder(columns.Select(column => table.Names[column]));
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> stored);
            int count = 0;
            for (int entry = 0; entry < values.Length; entry++)
            {
                if (positions[stored[entry]] >= 0)
                {
                    (keptColumns[count], keptValues[count]) = (positions[stored[entry]], values[entry]);
                    count++;
                }
            }

            builder.AddRow(keptColumns.AsSpan(0, count), keptValues.AsSpan(0, count));
        }

        return builder.Build();
    }

    /// <summary>The table with the rows that are not kept made empty. It is the same table if they already are.</summary>
    public static AttributeTable EmptyOthers(AttributeTable table, Func<int, bool> keeps)
    {
        if (Enumerable.Range(0, table.Rows).All(row => keeps(row) || table.GetRow(row, out _).IsEmpty))
        {
            return table;
        }

        var builder = new AttributeTableBuilder(table.Names);
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            builder.AddRow(keeps(row) ? columns : [], keeps(row) ? values : []);
        }

        return builder.Build();
    }

    public static AttributeTable Transpose(AttributeTable table, IEnumerable<string> rowNames)
    {
        (List<int> Rows, List<double> Values)[] columns =
        [
            .. table.Names.Select(_ => (new List<int>(), new List<double>())),
        ];
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> stored);
            for (int entry = 0; entry < values.Length; entry++)
            {
                columns[stored[entry]].Rows.Add(row);
                columns[stored[entry]].Values.Add(values[entry]);
            }
        }

        var builder = new AttributeTableBuilder(rowNames);
        Array.ForEach(columns, column =>
            builder.AddRow(CollectionsMarshal.AsSpan(column.Rows), CollectionsMarshal.AsSpan(column.Values))
        );
        return builder.Build();
    }
}
