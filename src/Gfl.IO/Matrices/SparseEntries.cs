using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Tables;

namespace Gfl.IO.Matrices;

/// <summary>The non-zero entries of a matrix in any order. Repeated ones add up, as they do in SciPy.</summary>
internal sealed class SparseEntries(string path, MatrixShape shape, int capacity = 0)
{
    public const int BytesPerEntry = 16;

    private readonly List<Entry> entries = new(capacity);

    public int Rows => shape.Rows;

    public int Columns => shape.Columns;

    /// <summary>Whether any entry is neither 0 nor 1.</summary>
    public bool HasWeights => entries.Exists(entry => entry.Value != 1);

    /// <summary>Indices count from 0, and messages from 1. They are doubles as a file may claim anything.</summary>
    public void Add(double row, double column, double value, long line = 0)
    {
        if (double.IsInfinity(value))
        {
            throw EntryError(row, column, line, "is infinite");
        }

        if (!IsIndex(row, Rows) || !IsIndex(column, Columns))
        {
            throw EntryError(row, column, line, $"lies outside the {Rows} by {Columns} matrix");
        }

        if (value != 0)
        {
            entries.Add(new Entry((int)row, (int)column, value));
        }
    }

    /// <summary>Adds at an index of a slice, which is a row or a column as the order says.</summary>
    public void AddToSlice(MatrixOrder order, double slice, double index, double value)
    {
        if (order == MatrixOrder.ByRow)
        {
            Add(row: slice, column: index, value);
        }
        else
        {
            Add(row: index, column: slice, value);
        }
    }

    /// <param name="transpose">Whether the nodes are the columns.</param>
    /// <param name="names">Of the attributes, or null to number them.</param>
    public AttributeTable ToTable(bool transpose, IEnumerable<string>? names = null)
    {
        Limits.RequireBacked(path, Rows, Columns, entries.Count);
        long[] keys = new long[entries.Count];
        double[] values = new double[entries.Count];
        for (int index = 0; index < keys.Length; index++)
        {
            Entry entry = entries[index];
            keys[index] = transpose ? SortKey(entry.Column, entry.Row) : SortKey(entry.Row, entry.Column);
            values[index] = entry.Value;
        }

        Array.Sort(keys, values);
        int nodes = transpose ? Columns : Rows;
        int attributes = transpose ? Rows : Columns;
        return SumSorted(keys, values, nodes, names ?? ColumnNames.Numbered(attributes));
    }

    /// <summary>[row][column] or [column][row], with the zeros.</summary>
    public double[][] ToSlices(MatrixOrder order)
    {
        bool byRow = order == MatrixOrder.ByRow;
        double[][] slices =
        [
            .. Enumerable.Range(0, byRow ? Rows : Columns).Select(_ => new double[byRow ? Columns : Rows]),
        ];
        foreach (Entry entry in entries)
        {
            slices[byRow ? entry.Row : entry.Column][byRow ? entry.Column : entry.Row] += entry.Value;
        }

        return slices;
    }

    public EdgeSet ToEdges(bool weighted)
    {
        Limits.RequireBacked(path, Rows, Columns, entries.Count);
        if (Rows != Columns)
        {
            const string Rule = "an adjacency matrix must be square, with a row for each node";
            throw InputFile.Error(path, $"{Rule}, but this is {Rows} by {Columns}");
        }

        var edges = new EdgeSet(path, ids: null, declaredNodes: Rows);
        foreach (Entry entry in entries)
        {
            edges.Add(entry.Row, entry.Column, weighted || double.IsNaN(entry.Value) ? entry.Value : 1);
        }

        return edges;
    }

    private static bool IsIndex(double index, int length) => index >= 0 && index < length && double.IsInteger(index);

    /// <summary>One number that sorts by node, and then by attribute.</summary>
    private static long SortKey(int node, int attribute) => ((long)node << 32) | (uint)attribute;

    private static int NodeOf(long key) => (int)(key >> 32);

    private static int AttributeOf(long key) => (int)key;

    /// <summary>A row for each node, in which the values of equal keys are added up.</summary>
    private static AttributeTable SumSorted(long[] keys, double[] values, int nodes, IEnumerable<string> names)
    {
        var builder = new AttributeTableBuilder(names);
        var row = new SparseRow();
        int next = 0;
        for (int node = 0; node < nodes; node++)
        {
            while (next < keys.Length && NodeOf(keys[next]) == node)
            {
                long key = keys[next];
                double sum = 0;
                for (; next < keys.Length && keys[next] == key; next++)
                {
                    sum += values[next];
                }

                row.Add(AttributeOf(key), sum);
            }

            row.MoveTo(builder);
        }

        return builder.Build();
    }

    private InputException EntryError(double row, double column, long line, string fault) =>
        InputFile.Error(path, line, $"row {row + 1}, column {column + 1} {fault}");

    private readonly record struct Entry(int Row, int Column, double Value);
}

/// <summary>What an entry says about its mirror image across the diagonal.</summary>
internal enum MatrixSymmetry
{
    /// <summary>Nothing.</summary>
    General,

    /// <summary>It has the same value.</summary>
    Symmetric,

    /// <summary>It has the opposite value.</summary>
    SkewSymmetric,
}
