using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using PureHDF;
using PureHDF.Selections;

namespace Gfl.Cli.Input.Matrices;

/// <summary>Reads the data frames and matrices of AnnData's on-disk format, in each of their encodings.</summary>
internal sealed class AnnDataElements(string path)
{
    private const int ValuesPerBlock = 1 << 22;

    /// <summary>Where AnnData 0.7 keeps the categories of a data frame's columns.</summary>
    private const string OldCategories = "__categories";

    private readonly Hdf5Values values = new(path);

    /// <summary>The index of a data frame.</summary>
    public string[] Index(IH5Group frame)
    {
        string column = frame.AttributeExists("_index") ? frame.Attribute("_index").Read<string>() : "_index";
        return Text(frame, column);
    }

    /// <summary>A plain, categorical or nullable column of a data frame, as text. A missing value is empty.</summary>
    public string[] Text(IH5Group frame, string column)
    {
        IH5Object element = frame.Get(column);
        if (element is IH5Group group)
        {
            return group.LinkExists("codes") ? CategoricalText(group) : NullableText(group);
        }

        var dataset = (IH5Dataset)element;
        if (frame.LinkExists(OldCategories) && frame.Group(OldCategories).LinkExists(column))
        {
            return Decode(dataset, categories: Text(frame.Group(OldCategories), column));
        }

        if (dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
        {
            return values.Strings(dataset);
        }

        return Array.ConvertAll(values.Numbers(dataset), number => $"{number}");
    }

    /// <summary>The entries of a dense or sparse matrix.</summary>
    public SparseEntries Entries(IH5Object element) =>
        element is IH5Group group ? CompressedEntries(group) : DenseEntries((IH5Dataset)element);

    /// <param name="element">A dense or sparse matrix, or a data frame of numbers.</param>
    /// <param name="names">Of a matrix's columns, or null to number them.</param>
    public AttributeTable Table(IH5Object element, string[]? names)
    {
        if (element is IH5Group frame && frame.AttributeExists("column-order"))
        {
            return FrameTable(frame);
        }

        if (element is IH5Dataset dense)
        {
            return DenseTable(dense, names);
        }

        SparseEntries sparse = Entries(element);
        return sparse.ToTable(transpose: false, RequireNames(names, sparse.Columns));
    }

    private static double[] ReadSides(IH5Attribute shape) =>
        shape.Type.Size == sizeof(long)
            ? Hdf5Values.Widen(shape.Read<long[]>())
            : Hdf5Values.Widen(shape.Read<int[]>());

    private string[] CategoricalText(IH5Group column) => Decode(column.Dataset("codes"), Text(column, "categories"));

    private string[] NullableText(IH5Group column)
    {
        string[] texts = Text(column, "values");
        double[] mask = values.Numbers(column.Dataset("mask"));
        return [.. texts.Zip(mask, (text, masked) => masked == 0 ? text : "")];
    }

    private string[] Decode(IH5Dataset codes, string[] categories) =>
        Array.ConvertAll(values.Numbers(codes), code => code < 0 ? "" : categories[(int)code]);

    private SparseEntries CompressedEntries(IH5Group group)
    {
        bool isLegacy = group.AttributeExists("h5sparse_format");
        string format = group.Attribute(isLegacy ? "h5sparse_format" : "encoding-type").Read<string>();
        MatrixOrder order = format switch
        {
            "csr_matrix" or "csr" => MatrixOrder.ByRow,
            "csc_matrix" or "csc" => MatrixOrder.ByColumn,
            _ => throw InputFile.Error(path, $"{group.Name} is a {format}, not a matrix"),
        };
        var matrix = new CompressedMatrix(
            order,
            Sides: ReadSides(group.Attribute(isLegacy ? "h5sparse_shape" : "shape")),
            Offsets: values.Numbers(group.Dataset("indptr")),
            Indices: values.Numbers(group.Dataset("indices")),
            Values: values.Numbers(group.Dataset("data"))
        );
        return matrix.ToEntries(path);
    }

    private SparseEntries DenseEntries(IH5Dataset dense)
    {
        var matrix = new SparseEntries(path, ShapeOf(dense));
        double[] numbers = values.Numbers(dense);
        for (int entry = 0; entry < numbers.Length; entry++)
        {
            matrix.Add(row: entry / matrix.Columns, column: entry % matrix.Columns, numbers[entry]);
        }

        return matrix;
    }

    private AttributeTable FrameTable(IH5Group frame)
    {
        string[] names = frame.Attribute("column-order").Read<string[]>();
        double[][] columns = Array.ConvertAll(names, name => values.Numbers(frame.Dataset(name)));
        return TableShapes.FromRows(path, columns[0].Length, names, (row, column) => columns[column][row]);
    }

    /// <summary>Reads a block of rows at a time, as the table is often far smaller than the dense matrix.</summary>
    private AttributeTable DenseTable(IH5Dataset dense, string[]? names)
    {
        MatrixShape shape = ShapeOf(dense);
        Limits.RequireBacked(path, shape.Rows, shape.Columns, entries: new FileInfo(path).Length);
        int blockRows = Math.Max(1, ValuesPerBlock / shape.Columns);
        double[] block = [];
        return TableShapes.FromRows(path, shape.Rows, RequireNames(names, shape.Columns), ValueAt);

        double ValueAt(int row, int column)
        {
            int rowInBlock = row % blockRows;
            if (rowInBlock == 0 && column == 0)
            {
                block = ReadBlock(dense, row, rows: Math.Min(blockRows, shape.Rows - row), shape.Columns);
            }

            return block[(rowInBlock * shape.Columns) + column];
        }
    }

    private double[] ReadBlock(IH5Dataset dense, int firstRow, int rows, int columns)
    {
        var block = new HyperslabSelection(
            rank: 2,
            starts: [(ulong)firstRow, 0],
            blocks: [(ulong)rows, (ulong)columns]
        );
        return values.Numbers(dense, block);
    }

    private MatrixShape ShapeOf(IH5Dataset dense) => MatrixShape.Of(path, Hdf5Values.Widen(dense.Space.Dimensions));

    private string[] RequireNames(string[]? names, int columns)
    {
        if (names is not null && names.Length != columns)
        {
            throw InputFile.Error(path, $"the matrix has {columns} columns, but var names {names.Length}");
        }

        return names ?? ColumnNames.Numbered(columns);
    }
}
