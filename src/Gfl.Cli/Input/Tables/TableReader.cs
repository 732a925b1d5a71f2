using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>Turns rows of text cells into a table of nodes.</summary>
internal sealed class TableReader
{
    private readonly Rows rows;
    private readonly TableRequest request;
    private readonly TableLayout layout;
    private readonly NumberReader numbers;
    private readonly int[] columns;
    private readonly ColumnTally[] tallies;

    private TableReader(Rows rows, TableRequest request, TableLayout layout, int[] columns)
    {
        (this.rows, this.request, this.layout, this.columns) = (rows, request, layout, columns);
        numbers = new(rows.Path, request.Decimal);
        tallies = new ColumnTally[columns.Length];
    }

    public static TableWithIds Read(Rows rows, TableRequest request)
    {
        if (request.Transpose)
        {
            return ReadTransposed(rows, request);
        }

        var layout = TableLayout.Detect(rows, request);
        int group = Array.FindIndex(layout.Header, name =>
            name.Equals(request.GroupColumn, StringComparison.OrdinalIgnoreCase)
        );
        var reader = new TableReader(
            rows,
            request,
            layout,
            [.. request.Choose(rows.Path, layout.Header).Where(column => column != layout.IdColumn && column != group)]
        );
        (NodeIds? ids, List<string>? groups) = (
            layout.IdColumn < 0 ? null : new NodeIds(),
            group < 0 ? null : new List<string>()
        );
        (AttributeTable values, string[] text) = reader.ReadValues(keepEmptyRows: ids is null && groups is null, () =>
        {
            ids?.Declare(rows.Path, rows[layout.IdColumn], rows.Line);
            groups?.Add(rows[group].ToString());
        });
        return new(rows.Path, ids?.RequireDistinct(rows.Path), values)
        {
            IdColumn = ids is null ? null : layout.Header[layout.IdColumn],
            TextColumns = text,
            Groups = groups,
        };
    }

    /// <summary>The leading columns that are not nodes, such as a year and a month, together name each attribute.</summary>
    private static TableWithIds ReadTransposed(Rows rows, TableRequest request)
    {
        string[] header = TableLayout.Detect(rows, new() { HasHeader = request.HasHeader ?? true }).Header;
        int labels = header
            .TakeWhile(
                (name, column) =>
                    !(request.KnownIds?.Find(name) >= 0)
                    && (
                        name.Length == 0
                        || ColumnNames.IsId(name)
                        || ColumnNames.IsOneOf(
                            name,
                            ["year", "month", "day", "date", "time", "week", "quarter", "period", "t"]
                        )
                        || rows.Preview.TrueForAll(row =>
                            column < row.Cells.Length && NumberReader.IsText(row.Cells[column])
                        )
                    )
            )
            .Count();
        List<string> names = [];
        var reader = new TableReader(
            rows,
            new() { Decimal = request.Decimal },
            new(header, 0),
            [.. Enumerable.Range(labels, header.Length - labels)]
        );
        (AttributeTable values, string[] text) = reader.ReadValues(keepEmptyRows: false, () =>
            names.Add(
                labels == 0
                    ? $"V{names.Count + 1}"
                    : string.Join('-', Enumerable.Range(0, labels).Select(column => rows[column].ToString()))
            )
        );
        NodeIds? ids = request.HasHeader == false ? null : NodeIds.Of(rows.Path, values.Names);
        return TableWithIds.OfMatrix(rows.Path, ids, TableShapes.Transpose(values, names), request) with
        {
            TextColumns = text,
        };
    }

    private (AttributeTable Values, string[] TextColumns) ReadValues(bool keepEmptyRows, Action onRow)
    {
        var builder = new AttributeTableBuilder(columns.Select(column => layout.Header[column]));
        double[] values = new double[columns.Length];
        int[] positions = [.. Enumerable.Range(0, columns.Length)];
        int count = 0;
        void AddRow() => builder.AddRow(request.Keeps(count) ? positions : [], request.Keeps(count++) ? values : []);
        while (rows.Read())
        {
            // Without ids, dropping an empty row would shift every later node.
            for (int empty = 0; keepEmptyRows && empty < rows.EmptyRowsBefore; empty++)
            {
                Array.Fill(values, double.NaN);
                AddRow();
            }

            rows.RequireWidth(layout.Header.Length);
            onRow();
            ReadCells(values);
            AddRow();
        }

        numbers.RequireOneDecimalMark();
        AttributeTable table = builder.Build();
        ILookup<bool, int> isText = Enumerable
            .Range(0, columns.Length)
            .ToLookup(index => IsTextColumn(index, table.Rows));
        int[] kept =
        [
            .. isText[false].Where(index => table.Names[index].Length > 0 || tallies[index].Missing < table.Rows),
        ];
        return kept.Length == 0
            ? throw InputFile.Error(rows.Path, 0, $"no column of numbers is left among {Phrase.List(layout.Header)}")
            : (TableShapes.Select(table, kept), [.. isText[true].Select(index => table.Names[index])]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadCells(double[] values)
    {
        long line = rows.Line;
        for (int index = 0; index < values.Length; index++)
        {
            ReadOnlySpan<char> cell = rows[columns[index]];
            if (!numbers.TryRead(cell, line, out values[index]))
            {
                values[index] = double.NaN;
                tallies[index].FirstWord ??= (cell.ToString(), line);
                tallies[index].Words++;
            }
            else if (double.IsNaN(values[index]))
            {
                tallies[index].Missing++;
            }
        }
    }

    /// <summary>A column is text if most of it is. A few words among numbers are mistakes.</summary>
    private bool IsTextColumn(int index, int rowCount)
    {
        ColumnTally tally = tallies[index];
        if (
            tally.FirstWord is var (word, line)
            && (2 * tally.Words <= rowCount - tally.Missing || request.Columns.Length > 0)
        )
        {
            string others = tally.Words > 1 ? $", and neither are {tally.Words - 1} more of its cells" : "";
            throw InputFile.Error(
                rows.Path,
                line,
                $"{Phrase.Quote(word)} in column {Phrase.Quote(layout.Header[columns[index]])} is not a finite number{others}. Correct it, write NA, or --exclude the column"
            );
        }

        return tally.Words > 0;
    }

    private struct ColumnTally
    {
        public int Words;
        public int Missing;
        public (string Text, long Line)? FirstWord;
    }
}
