using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Gathers some columns of the rows as numbers, and at the end leaves out those that hold text.</summary>
internal sealed class ValueColumns
{
    /// <summary>Two numbers in a cell are more often a place or a range than attributes.</summary>
    private const int MinPacked = 3;

    private readonly Rows rows;
    private readonly TableRequest request;
    private readonly string[] header;
    private readonly NumberReader numbers;
    private readonly AttributeTableBuilder builder;

    // These have an element for each gathered column.
    private readonly int[] columns;
    private readonly int[] positions;
    private readonly double[] rowValues;
    private readonly Tally[] tallies;
    private readonly bool[] isDeclaredText;

    private int rowCount;

    public ValueColumns(Rows rows, TableRequest request, string[] header, int[] columns, int[] declaredText)
    {
        this.rows = rows;
        this.request = request;
        this.header = header;
        this.columns = columns;
        numbers = rows.Numbers();
        builder = new AttributeTableBuilder(columns.Select(column => header[column]));
        positions = [.. Enumerable.Range(0, columns.Length)];
        rowValues = new double[columns.Length];
        tallies = new Tally[columns.Length];
        isDeclaredText = Array.ConvertAll(columns, declaredText.ToHashSet().Contains);
    }

    public void AddCurrentRow()
    {
        ReadCells(rowValues);
        AddRow();
    }

    public void AddMissingRows(int count)
    {
        for (int row = 0; row < count; row++)
        {
            Array.Fill(rowValues, double.NaN);
            AddRow();
        }
    }

    /// <summary>The columns of numbers. Call after the last row.</summary>
    public NodeTable ToTable()
    {
        AttributeTable all = builder.Build();
        List<int> kept = [];
        List<string> textColumns = [];
        Annotations annotations = [];
        foreach (int position in positions)
        {
            Tally tally = tallies[position];
            string name = all.Names[position];
            bool isUnnamedEnd = position == positions[^1] && name == ColumnNames.Of(columns[position]);
            bool isPadding = tally.Missing == rowCount && (name.Length == 0 || isUnnamedEnd);
            if (tally.FirstWord is Sighting word)
            {
                RefuseStrayWords(position, word);
                textColumns.Add(name);
                if (tally.Texts?.Cells(rowCount) is IReadOnlyList<string> cells)
                {
                    annotations[name] = cells;
                }
            }
            else if (!isPadding)
            {
                kept.Add(position);
            }
        }

        foreach (int position in positions)
        {
            RefusePackedNumbers(position, otherColumns: kept.Count);
        }

        if (kept.Count == 0 && !request.MayLackNumbers)
        {
            throw InputFile.Error(rows.Path, $"no column of numbers is left among {Wording.List(header)}");
        }

        return new NodeTable(rows.Path, TableShapes.Select(all, [.. kept]))
        {
            TextColumns = textColumns,
            Annotations = annotations,
        };
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadCells(double[] values)
    {
        long line = rows.Line;
        for (int position = 0; position < values.Length; position++)
        {
            ReadOnlySpan<char> cell = rows[columns[position]];
            bool isText = isDeclaredText[position] && !cell.IsEmpty;
            if (isText || !numbers.TryRead(cell, out values[position], line, columns[position]))
            {
                values[position] = double.NaN;
                tallies[position].FirstWord ??= new Sighting(cell.ToString(), line);
                tallies[position].Words++;
                (tallies[position].Texts ??= new FewValues()).Add(rowCount, cell);
            }
            else if (double.IsNaN(values[position]))
            {
                tallies[position].Missing++;
            }
        }
    }

    private void AddRow()
    {
        if (request.Keeps(rowCount))
        {
            builder.AddRow(positions, rowValues);
        }
        else
        {
            builder.AddRow(columns: [], values: []);
        }

        rowCount++;
    }

    /// <summary>
    /// A column is text if most of it is. Words among numbers, or in one of LoadOptions.Columns, are mistakes.
    /// </summary>
    private void RefuseStrayWords(int position, Sighting firstWord)
    {
        Tally tally = tallies[position];
        bool mostlyWords = 2 * tally.Words > rowCount - tally.Missing;
        if (mostlyWords && !request.NamesColumns)
        {
            return;
        }

        string name = header[columns[position]];
        string cause = $"{Wording.Quote(firstWord.Text)} in column {Wording.Quote(name)} is not a finite number";
        if (tally.Words > 1)
        {
            cause += $", and neither are {tally.Words - 1} more of its cells";
        }

        throw InputFile.Error(
            rows.Path,
            firstWord.Line,
            $"{cause}. Correct it, write NA, or leave the column out with LoadOptions.Exclude"
        );
    }

    /// <summary>A list of numbers in each cell is text, but to leave it out would lose most of the data.</summary>
    private void RefusePackedNumbers(int position, int otherColumns)
    {
        if (tallies[position].FirstWord is not Sighting word || request.Only is not null)
        {
            return;
        }

        string[] parts = word.Text.Trim('[', ']').Split(',');
        if (parts.Length >= Math.Max(MinPacked, otherColumns + 1) && parts.All(Cell.IsNumber))
        {
            string cause =
                $"the column {Wording.Quote(header[columns[position]])} packs {parts.Length} numbers in a cell";
            throw InputFile.Error(
                rows.Path,
                word.Line,
                $"{cause}. Give each a column, or leave it out with LoadOptions.Exclude"
            );
        }
    }

    /// <summary>The cells of one column that were not numbers.</summary>
    private struct Tally
    {
        public int Words;
        public int Missing;
        public Sighting? FirstWord;
        public FewValues? Texts;
    }
}
