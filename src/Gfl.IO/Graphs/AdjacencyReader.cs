using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Graphs;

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

    private AdjacencyReader(Rows rows, bool hasNamesAbove, bool hasNamesBeside)
    {
        this.rows = rows;
        numbers = rows.Numbers();
        PreviewRow first = rows.Preview[0];
        PreviewRow second = rows.Preview[1];
        if (hasNamesBeside)
        {
            namesBeside = new NodeIds();
            firstCell = 1;
        }

        if (hasNamesAbove)
        {
            namesAbove = NodeIds.Of(rows.Path, rows.ReadHeader().Skip(firstCell), first.Line);
        }

        size = namesAbove?.Count ?? (second.Cells.Length - firstCell);
    }

    /// <summary>Whether any entry is neither 0 nor 1.</summary>
    public bool HasWeights => entries.Exists(entry => entry.Weight != 1);

    public static AdjacencyReader Read(Rows rows, bool hasNamesAbove, bool hasNamesBeside)
    {
        var reader = new AdjacencyReader(rows, hasNamesAbove, hasNamesBeside);
        reader.ReadEntries();
        return reader;
    }

    public EdgeSet ToEdges(bool weighted)
    {
        int[] rowOfColumn = MatchColumnsToRows();
        var edges = new EdgeSet(rows.Path, namesBeside ?? IdsAbove(), size);
        foreach (Entry entry in entries)
        {
            double weight = weighted || double.IsNaN(entry.Weight) ? entry.Weight : 1;
            edges.Add(entry.Row, rowOfColumn[entry.Column], weight, entry.Line);
        }

        return edges;
    }

    private void ReadEntries()
    {
        int rowCount = 0;
        while (rows.Read())
        {
            ReadRow(rowCount);
            rowCount++;
        }

        if (rowCount != size)
        {
            string cause = $"an adjacency matrix must be square, but this has {rowCount} rows and {size} columns";
            throw InputFile.Error(
                rows.Path,
                $"{cause}. If its first row is names, add LoadOptions.GraphHeader = true; "
                    + "for an edge list, LoadOptions.GraphLayout = EdgeLayout.List"
            );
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
            if (!numbers.TryRead(cell, out double weight, rows.Line))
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
        rows.Error($"{Wording.Quote(rows[cell])} in column {cell + 1} of the adjacency matrix is not a finite number");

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
