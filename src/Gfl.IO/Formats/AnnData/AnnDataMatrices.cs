using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Stores;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>Reads the matrices of AnnData's on-disk format. A shape is checked before any value is read.</summary>
/// <param name="root">Of the AnnData.</param>
/// <param name="cells">The number of rows in obs, which every matrix must have.</param>
internal sealed class AnnDataMatrices(StoreGroup root, int cells)
{
    private readonly string path = root.Store.Path;

    /// <summary>The entries of a dense or sparse matrix.</summary>
    public SparseEntries Entries(string element) =>
        root.Find(element) is StoreGroup group ? Compressed(group).ToEntries(path) : DenseEntries(root.Array(element));

    /// <param name="element">A dense or sparse matrix.</param>
    /// <param name="names">Of its columns, or null to number them.</param>
    public AttributeTable Table(string element, string[]? names)
    {
        if (root.Find(element) is not StoreGroup group)
        {
            return DenseTable(root.Array(element), names);
        }

        CompressedMatrix sparse = Compressed(group);
        RequireNames(names, MatrixShape.Of(path, sparse.Sides).Columns);
        return sparse.ToTable(path, transpose: false, names);
    }

    /// <summary>Some columns of a data frame.</summary>
    public AttributeTable FrameTable(string element, string[] names)
    {
        double[][] columns = Array.ConvertAll(names, new AnnDataFrame(root.Group(element)).Numbers);
        Array.ForEach(columns, column => RequireCells(element, column.Length));
        return TableShapes.FromRows(path, cells, names, (row, column) => columns[column][row]);
    }

    private CompressedMatrix Compressed(StoreGroup group)
    {
        string? legacy = group.TextOf("h5sparse_format");
        string format = legacy ?? group.TextOf("encoding-type") ?? "group";
        MatrixOrder order = format switch
        {
            "csr_matrix" or "csr" => MatrixOrder.ByRow,
            "csc_matrix" or "csc" => MatrixOrder.ByColumn,
            _ => throw InputFile.Error(path, $"{group.Name} is a {format}, which is not supported as a matrix"),
        };
        double[] sides = group.NumbersOf(legacy is null ? "shape" : "h5sparse_shape");
        RequireCells(group.Name, MatrixShape.Of(path, sides).Rows);
        return CompressedMatrix.In(group, order, sides);
    }

    private SparseEntries DenseEntries(StoreArray dense)
    {
        var matrix = new SparseEntries(path, ShapeOf(dense));
        double[] numbers = dense.Numbers();
        for (int entry = 0; entry < numbers.Length; entry++)
        {
            matrix.Add(row: entry / matrix.Columns, column: entry % matrix.Columns, numbers[entry]);
        }

        return matrix;
    }

    /// <summary>Reads a block of rows at a time, as the table is often far smaller than the dense matrix.</summary>
    private AttributeTable DenseTable(StoreArray dense, string[]? names)
    {
        MatrixShape shape = ShapeOf(dense);
        RequireNames(names, shape.Columns);
        StoredNumbers numbers = dense.HoldsText
            ? StoredNumbers.Of(AnnDataFrame.Parse(dense.Cells(), dense))
            : dense.Open();
        Limits.RequireBacked(path, shape.Rows, shape.Columns, entries: root.Store.Bytes);
        return TableShapes.FromRows(path, shape.Rows, names ?? ColumnNames.Numbered(shape.Columns), (row, target) =>
            numbers.CopyTo((long)row * shape.Columns, target)
        );
    }

    private MatrixShape ShapeOf(StoreArray dense)
    {
        var shape = MatrixShape.Of(path, dense.Sides);
        RequireCells(dense.Name, shape.Rows);
        return shape;
    }

    private void RequireCells(string element, int rows)
    {
        if (rows != cells)
        {
            throw InputFile.Error(path, $"{element} has {rows} rows, but obs has {cells}");
        }
    }

    private void RequireNames(string[]? names, int columns)
    {
        if (names is not null && names.Length != columns)
        {
            throw InputFile.Error(path, $"the matrix has {columns} columns, but var names {names.Length}");
        }
    }
}
