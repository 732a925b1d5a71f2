using System.Runtime.InteropServices;
using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Tables;

namespace Gfl.IO.Matrices;

/// <summary>The non-zero entries of a matrix in any order. Repeated ones add up, as they do in SciPy.</summary>
internal sealed class SparseEntries(string path, MatrixShape shape, int capacity = 0)
{
    public const int BytesPerEntry = 16;

    private readonly List<Entry> entries = new(capacity);

    /// <summary>Whether they are truth values, which a repeat leaves at 1.</summary>
    public bool AreBoolean { get; init; }

    public int Rows => shape.Rows;

    public int Columns => shape.Columns;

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
        SortAndSum(transpose ? MatrixOrder.ByColumn : MatrixOrder.ByRow);
        var builder = new AttributeTableBuilder(names ?? ColumnNames.Numbered(transpose ? Rows : Columns));
        var row = new SparseRow();
        for (int node = 0, next = 0; node < (transpose ? Columns : Rows); node++)
        {
            for (; next < entries.Count && (transpose ? entries[next].Column : entries[next].Row) == node; next++)
            {
                row.Add(transpose ? entries[next].Row : entries[next].Column, entries[next].Value);
            }

            row.MoveTo(builder);
        }

        return builder.Build();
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

    /// <param name="takesWeights">Asked if some entry is neither 0 nor 1.</param>
    public EdgeSet ToEdges(Func<bool> takesWeights)
    {
        Limits.RequireBacked(path, Rows, Columns, entries.Count);
        if (Rows != Columns)
        {
            const string Rule = "an adjacency matrix must be square, with a row for each node";
            throw InputFile.Error(path, $"{Rule}, but this is {Rows} by {Columns}");
        }

        SortAndSum(MatrixOrder.ByRow);
        bool weighted = entries.Exists(entry => entry.Value != 1) && takesWeights();
        var edges = new EdgeSet(path, ids: null, declaredNodes: Rows);
        foreach (Entry entry in entries)
        {
            edges.Add(entry.Row, entry.Column, weighted || double.IsNaN(entry.Value) ? entry.Value : 1);
        }

        return edges;
    }

    private static bool IsIndex(double index, int length) => index >= 0 && index < length && double.IsInteger(index);

    /// <summary>Leaves one entry for each place, unless its sum is 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void SortAndSum(MatrixOrder order)
    {
        Span<Entry> all = CollectionsMarshal.AsSpan(entries);
        long[] keys = new long[all.Length];
        for (int index = 0; index < keys.Length; index++)
        {
            (long row, long column) = (all[index].Row, all[index].Column);
            keys[index] = order == MatrixOrder.ByRow ? (row << 32) | column : (column << 32) | row;
        }

        keys.AsSpan().Sort(all);
        int kept = 0;
        for (int first = 0, next = 0; first < all.Length; first = next)
        {
            double sum = 0;
            for (; next < all.Length && keys[next] == keys[first]; next++)
            {
                sum += all[next].Value;
            }

            all[kept] = all[first] with { Value = AreBoolean ? 1 : sum };
            kept += sum == 0 ? 0 : 1;
        }

        CollectionsMarshal.SetCount(entries, kept);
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
