using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Graphs;

/// <summary>Reads a square table whose non-zero entries are edges. It may have names above, beside, both or neither.</summary>
internal static class AdjacencyReader
{
    public static bool Recognises(Rows rows)
    {
        if (
            rows.Preview.Count < 3
            || EdgeListReader.NamesEnds(rows.Preview[0].Cells)
            || EdgeListReader.NamesEnds(rows.HeaderComment)
        )
        {
            return false;
        }

        int width = rows.Preview[1].Cells.Length;
        bool square = rows.PreviewIsWhole ? Math.Abs(rows.Preview.Count - width) <= 1 : width >= rows.Preview.Count - 1;

        // Three columns are far more often an edge list with weights.
        bool zerosAndOnes =
            rows.Preview.Count == 3
            && rows.Preview.Select(
                    (row, index) =>
                        row.Cells.All(cell => cell is "0" or "1") && row.Cells.ElementAtOrDefault(index) == "0"
                )
                .All(fits => fits);
        return (width >= 4 || (width == 3 && zerosAndOnes))
            && square
            && rows.Preview[1].Cells.Skip(1).All(cell => !NumberReader.IsText(cell));
    }

    public static EdgeSet Read(Rows rows, DecimalMark? decimalMark)
    {
        string[] first = rows.Preview[0].Cells,
            second = rows.Preview[1].Cells;
        bool namesBeside =
            first[0].Length == 0
            || second.Length == first.Length + 1
            || NumberReader.IsText(second[0])
            || (NumberReader.IsText(first[0]) && first[1] == second[0]);
        bool namesAbove =
            first[0].Length == 0
            || second.Length == first.Length + 1
            || first.Skip(1).Any(NumberReader.IsText)
            || TableLayout.CountsUp(first.Skip(1))
            || (namesBeside && first[1] == second[0]);
        long headerLine = rows.Preview[0].Line;
        int skip = namesBeside ? 1 : 0,
            size = second.Length - skip;
        NodeIds? above = namesAbove ? NodeIds.Of(rows.Path, TableLayout.HeaderOf(rows).Skip(skip), headerLine) : null;
        NodeIds? beside = namesBeside ? new() : null;
        size = above?.Count ?? size;
        List<(int Row, int Column, double Weight, long Line)> entries = [];
        var numbers = new NumberReader(rows.Path, decimalMark);
        int count = 0;
        for (; rows.Read(); count++)
        {
            rows.RequireWidth(skip + size);
            beside?.Declare(rows.Path, rows[0], rows.Line);
            for (int column = 0; column < size; column++)
            {
                ReadOnlySpan<char> cell = rows[skip + column];
                if (!numbers.TryRead(cell, rows.Line, out double weight))
                {
                    throw rows.Error(
                        $"{Phrase.Quote(cell)} in column {skip + column + 1} of the adjacency matrix is not a finite number"
                    );
                }

                if (weight != 0 && !cell.IsEmpty && !(double.IsNaN(weight) && column == count))
                {
                    entries.Add((count, column, weight, rows.Line));
                }
            }
        }

        numbers.RequireOneDecimalMark();
        if (count != size)
        {
            throw InputFile.Error(
                rows.Path,
                0,
                $"an adjacency matrix must be square, but this has {count} rows and {size} columns. For an edge list, head the columns source and target"
            );
        }

        int[] rowOfColumn = MatchColumns(rows.Path, above, beside?.RequireDistinct(rows.Path), size);
        var edges = new EdgeSet(rows.Path, beside ?? (above is not null && IsAutomatic(above) ? null : above), size);
        entries.ForEach(entry => edges.Add(entry.Row, rowOfColumn[entry.Column], entry.Weight, entry.Line));
        return edges;
    }

    /// <summary>R's V1, V2, ... name no node.</summary>
    private static bool IsAutomatic(NodeIds names) => names.Names.SequenceEqual(ColumnNames.Numbered(names.Count));

    /// <summary>By name where both sides have the same names. R rewrites column names, so otherwise by position.</summary>
    private static int[] MatchColumns(string path, NodeIds? above, NodeIds? beside, int size)
    {
        int[] byName =
        [
            .. Enumerable
                .Range(0, size)
                .Select(column => above is null || beside is null ? -1 : beside.Find(above.Names[column])),
        ];
        return !byName.Contains(-1) ? byName
            : byName.Where((row, column) => row >= 0 && row != column).Any()
                ? throw InputFile.Error(
                    path,
                    0,
                    "the adjacency matrix has other names above its columns than beside its rows"
                )
            : [.. Enumerable.Range(0, size)];
    }
}
