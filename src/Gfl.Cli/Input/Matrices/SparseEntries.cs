using System.Runtime.InteropServices;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Matrices;

/// <summary>The non-zero entries of a matrix in any order. Repeated ones add up, as they do in SciPy.</summary>
internal sealed class SparseEntries(string path, int rows, int columns)
{
    private readonly List<(int Row, int Column, double Value)> entries = [];

    public int Rows => rows;

    public int Columns => columns;

    /// <summary>From compressed rows or columns: slice s holds the entries from offsets[s] up to offsets[s + 1].</summary>
    public static SparseEntries FromCompressed(
        string path,
        double[] shape,
        double[] offsets,
        double[] indices,
        double[] values,
        bool byColumn
    )
    {
        SparseEntries matrix = OfShape(path, shape);
        if (
            offsets.Length != (byColumn ? matrix.Columns : matrix.Rows) + 1
            || indices.Length != values.Length
            || offsets[0] != 0
            || offsets[^1] != values.Length
            || !offsets.Zip(offsets.Skip(1)).All(pair => pair.First <= pair.Second && double.IsInteger(pair.Second))
        )
        {
            throw InputFile.Error(
                path,
                0,
                $"indptr, indices and data do not describe a {matrix.Rows} by {matrix.Columns} matrix"
            );
        }

        matrix.entries.Capacity = values.Length;
        for (int slice = 0; slice + 1 < offsets.Length; slice++)
        {
            for (int entry = (int)offsets[slice]; entry < offsets[slice + 1]; entry++)
            {
                matrix.Add(byColumn ? indices[entry] : slice, byColumn ? slice : indices[entry], values[entry]);
            }
        }

        return matrix;
    }

    public static SparseEntries OfShape(string path, double[] shape) =>
        shape is [double height, double width]
            ? new(path, Limits.Side(path, height), Limits.Side(path, width))
            : throw InputFile.Error(path, 0, $"expected a matrix, but it has {shape.Length} dimensions");

    /// <summary>Indices count from 0, and messages from 1.</summary>
    public void Add(double row, double column, double value, long line = 0)
    {
        if (
            !(
                row >= 0
                && row < rows
                && column >= 0
                && column < columns
                && double.IsInteger(row)
                && double.IsInteger(column)
            ) || double.IsInfinity(value)
        )
        {
            throw InputFile.Error(
                path,
                line,
                $"row {row + 1}, column {column + 1} {(double.IsInfinity(value) ? "is infinite" : $"lies outside the {rows} by {columns} matrix")}"
            );
        }

        if (value != 0)
        {
            entries.Add(((int)row, (int)column, value));
        }
    }

    /// <param name="transpose">Whether the nodes are the columns.</param>
    /// <param name="names">Of the attributes, or null to number them.</param>
    public AttributeTable ToTable(bool transpose, IEnumerable<string>? names = null)
    {
        Limits.RequireBacked(path, rows, columns, entries.Count);
        long[] keys =
        [
            .. entries.Select(entry =>
                transpose ? ((long)entry.Column << 32) | (uint)entry.Row : ((long)entry.Row << 32) | (uint)entry.Column
            ),
        ];
        double[] values = [.. entries.Select(entry => entry.Value)];
        Array.Sort(keys, values);
        var builder = new AttributeTableBuilder(names ?? ColumnNames.Numbered(transpose ? rows : columns));
        List<int> rowColumns = [];
        List<double> rowValues = [];
        for (int node = 0, next = 0; node < (transpose ? columns : rows); node++)
        {
            rowColumns.Clear();
            rowValues.Clear();
            for (; next < keys.Length && keys[next] >> 32 == node; next++)
            {
                if (next == 0 || keys[next] != keys[next - 1])
                {
                    rowColumns.Add((int)keys[next]);
                    rowValues.Add(0);
                }

                rowValues[^1] += values[next];
            }

            builder.AddRow(CollectionsMarshal.AsSpan(rowColumns), CollectionsMarshal.AsSpan(rowValues));
        }

        return builder.Build();
    }

    public EdgeSet ToEdges(NodeIds? ids = null, bool weighted = true)
    {
        Limits.RequireBacked(path, rows, columns, entries.Count);
        if (rows != columns || (ids is not null && ids.Count != rows))
        {
            throw InputFile.Error(
                path,
                0,
                $"an adjacency matrix must be square, with a row for each node, but this is {rows} by {columns}"
            );
        }

        var edges = new EdgeSet(path, ids, rows);
        entries.ForEach(entry => edges.Add(entry.Row, entry.Column, weighted ? entry.Value : 1, line: 0));
        return edges;
    }
}
