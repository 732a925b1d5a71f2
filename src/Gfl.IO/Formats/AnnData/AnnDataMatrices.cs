using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Tables;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>Reads the matrices of AnnData's on-disk format. A shape is checked before any value is read.</summary>
/// <param name="path">The file.</param>
/// <param name="root">Its root group.</param>
/// <param name="cells">The number of rows in obs, which every matrix must have.</param>
/// <param name="cancellation">Checked at every block of rows.</param>
internal sealed class AnnDataMatrices(string path, IH5Group root, int cells, CancellationToken cancellation)
{
    private readonly Hdf5Values values = new(path, cancellation);
    private readonly AnnDataFrames frames = new(path);

    /// <summary>The entries of a dense or sparse matrix.</summary>
    public SparseEntries Entries(string element) =>
        root.Get(element) is IH5Group group ? Compressed(group, element).ToEntries(path) : DenseEntries(element);

    /// <param name="element">A dense or sparse matrix, or a data frame of numbers.</param>
    /// <param name="names">Of a matrix's columns, or null to number them.</param>
    public AttributeTable Table(string element, string[]? names)
    {
        IH5Object stored = root.Get(element);
        if (stored is not IH5Group group)
        {
            return DenseTable(element, names);
        }

        if (AnnDataFrames.IsFrame(group))
        {
            return FrameTable(element, AnnDataFrames.Columns(group));
        }

        CompressedMatrix sparse = Compressed(group, element);
        RequireNames(names, MatrixShape.Of(path, sparse.Sides).Columns);
        return sparse.ToTable(path, transpose: false, names);
    }

    /// <summary>Some columns of a data frame.</summary>
    public AttributeTable FrameTable(string element, string[] names)
    {
        IH5Group frame = root.Group(element);
        double[][] columns = Array.ConvertAll(names, name => frames.Numbers(frame, name));
        Array.ForEach(columns, column => RequireCells(element, column.Length));
        return TableShapes.FromRows(path, cells, names, (row, column) => columns[column][row]);
    }

    private static double[] ReadSides(IH5Attribute shape) =>
        shape.Type.Size == sizeof(long)
            ? Hdf5Values.Widen(Hdf5ByteOrder.Read(shape.Type, () => shape.Read<long[]>()))
            : Hdf5Values.Widen(Hdf5ByteOrder.Read(shape.Type, () => shape.Read<int[]>()));

    private CompressedMatrix Compressed(IH5Group group, string element)
    {
        bool isLegacy = group.AttributeExists("h5sparse_format");
        string format = group.Attribute(isLegacy ? "h5sparse_format" : "encoding-type").Read<string>();
        MatrixOrder order = format switch
        {
            "csr_matrix" or "csr" => MatrixOrder.ByRow,
            "csc_matrix" or "csc" => MatrixOrder.ByColumn,
            _ => throw InputFile.Error(path, $"{element} is a {format}, which is not supported as a matrix"),
        };
        double[] sides = ReadSides(group.Attribute(isLegacy ? "h5sparse_shape" : "shape"));
        RequireCells(element, MatrixShape.Of(path, sides).Rows);
        return values.Compressed(group, order, sides);
    }

    private SparseEntries DenseEntries(string element)
    {
        IH5Dataset dense = root.Dataset(element);
        var matrix = new SparseEntries(path, ShapeOf(dense, element));
        double[] numbers = values.Numbers(dense);
        for (int entry = 0; entry < numbers.Length; entry++)
        {
            matrix.Add(row: entry / matrix.Columns, column: entry % matrix.Columns, numbers[entry]);
        }

        return matrix;
    }

    /// <summary>Reads a block of rows at a time, as the table is often far smaller than the dense matrix.</summary>
    private AttributeTable DenseTable(string element, string[]? names)
    {
        IH5Dataset dense = root.Dataset(element);
        MatrixShape shape = ShapeOf(dense, element);
        RequireNames(names, shape.Columns);
        StoredNumbers numbers = Hdf5Values.HoldsText(dense)
            ? StoredNumbers.Of(frames.Parse(values.Strings(dense), element))
            : values.Open(dense);
        Limits.RequireBacked(path, shape.Rows, shape.Columns, entries: InputFile.UnpackedLength(path));
        return TableShapes.FromRows(path, shape.Rows, names ?? ColumnNames.Numbered(shape.Columns), (row, target) =>
            numbers.CopyTo((long)row * shape.Columns, target)
        );
    }

    private MatrixShape ShapeOf(IH5Dataset dense, string element)
    {
        var shape = MatrixShape.Of(path, Hdf5Values.Widen(dense.Space.Dimensions));
        RequireCells(element, shape.Rows);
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
