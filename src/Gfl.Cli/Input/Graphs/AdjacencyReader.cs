using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Graphs;

/// <summary>
/// Reads a square table whose non-zero entries are edges. It may have names above, beside, both or neither.
/// </summary>
internal sealed class AdjacencyReader
{
    private readonly Rows rows;
    private readonly NumberReader numbers;
    private readonly NodeIds? namesAbove;
    private readonly NodeIds? namesBeside;

    /// <summary>The cell at which a row's numbers start.</summary>
    private readonly int firstCell;
    private readonly int size;
    private readonly List<Entry> entries = [];

    private AdjacencyReader(Rows rows, DecimalMark? decimalMark)
    {
        this.rows = rows;
        numbers = new NumberReader(rows.Path, decimalMark);
        PreviewRow first = rows.Preview[0];
        PreviewRow second = rows.Preview[1];
        if (AdjacencyDetector.HasNamesBeside(first.Cells, second.Cells))
        {
            namesBeside = new NodeIds();
            firstCell = 1;
        }

        if (AdjacencyDetector.HasNamesAbove(first.Cells, second.Cells))
        {
            string[] header = TableLayout.HeaderOf(rows);
            namesAbove = NodeIds.Of(rows.Path, header.Skip(firstCell), first.Line);
        }

        size = namesAbove?.Count ?? (second.Cells.Length - firstCell);
    }

    public static EdgeSet Read(Rows rows, DecimalMark? decimalMark)
    {
        var reader = new AdjacencyReader(rows, decimalMark);
        reader.ReadEntries();
        return reader.ToEdges();
    }

    private void ReadEntries()
    {
        int rowCount = 0;
        while (rows.Read())
        {
            ReadRow(rowCount);
            rowCount++;
        }

        numbers.RequireOneDecimalMark();
        if (rowCount != size)
        {
            string cause = $"an adjacency matrix must be square, but this has {rowCount} rows and {size} columns";
            throw InputFile.Error(rows.Path, $"{cause}. For an edge list, head the columns source and target");
        }

        namesBeside?.RequireDistinct(rows.Path);
    }

    private void ReadRow(int row)
    {
        rows.RequireWidth(firstCell + size);
        namesBeside?.Declare(rows.Path, rows[0], rows.Line);
        for (int column = 0; column < size; column++)
        {
            ReadOnlySpan<char> cell = rows[firstCell + column];
            if (!numbers.TryRead(cell, rows.Line, out double weight))
            {
                throw NotANumber(firstCell + column);
            }

            bool isMissingDiagonal = double.IsNaN(weight) && column == row;
            if (weight != 0 && !cell.IsEmpty && !isMissingDiagonal)
            {
                entries.Add(new Entry(row, column, weight, rows.Line));
            }
        }
    }

    private InputException NotANumber(int cell) =>
        rows.Error($"{Phrase.Quote(rows[cell])} in column {cell + 1} of the adjacency matrix is not a finite number");

    private EdgeSet ToEdges()
    {
        int[] rowOfColumn = MatchColumnsToRows();
        var edges = new EdgeSet(rows.Path, namesBeside ?? IdsAbove(), size);
        foreach (Entry entry in entries)
        {
            edges.Add(entry.Row, rowOfColumn[entry.Column], entry.Weight, entry.Line);
        }

        return edges;
    }

    /// <summary>R's V1, V2, ... name no node.</summary>
    private NodeIds? IdsAbove()
    {
        bool areAutomatic = namesAbove is not null && namesAbove.Names.SequenceEqual(ColumnNames.Numbered(size));
        return areAutomatic ? null : namesAbove;
    }

    /// <summary>By name where both sides have the same names. R rewrites column names, so else by position.</summary>
    private int[] MatchColumnsToRows()
    {
        int[] byPosition = [.. Enumerable.Range(0, size)];
        if (namesAbove is null || namesBeside is null)
        {
            return byPosition;
        }

        int[] byName = namesBeside.FindAll(namesAbove.Names);
        if (!byName.Contains(-1))
        {
            return byName;
        }

        bool namesContradictPositions = byPosition.Any(column => byName[column] >= 0 && byName[column] != column);
        if (namesContradictPositions)
        {
            const string Cause = "the adjacency matrix has other names above its columns than beside its rows";
            throw InputFile.Error(rows.Path, Cause);
        }

        return byPosition;
    }

    private readonly record struct Entry(int Row, int Column, double Weight, long Line);
}
