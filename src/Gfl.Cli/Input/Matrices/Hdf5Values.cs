using System.Numerics;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using PureHDF;
using PureHDF.Selections;

namespace Gfl.Cli.Input.Matrices;

/// <summary>Reads the elements of AnnData's on-disk format, whatever their stored type.</summary>
internal sealed class Hdf5Values(string path)
{
    private const int ValuesPerBlock = 1 << 22;

    /// <summary>The index of a data frame.</summary>
    public string[] Index(IH5Group frame) =>
        Text(frame, frame.AttributeExists("_index") ? frame.Attribute("_index").Read<string>() : "_index");

    /// <summary>A column of a data frame as text, whether it is stored plain, categorical or nullable. A missing value is empty.</summary>
    public string[] Text(IH5Group frame, string column) =>
        frame.Get(column) switch
        {
            IH5Group group when group.LinkExists("codes") => Decode(group.Dataset("codes"), Text(group, "categories")),
            IH5Group group =>
            [
                .. Text(group, "values").Zip(Numbers(group.Dataset("mask")), (text, masked) => masked == 0 ? text : ""),
            ],
            IH5Dataset codes when frame.LinkExists("__categories") && frame.Group("__categories").LinkExists(column) =>
                Decode(codes, Text(frame.Group("__categories"), column)),
            IH5Dataset { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } strings => Checked(
                    strings
                )
                .Read<string[]>(),
            var other => Array.ConvertAll(Numbers((IH5Dataset)other), number => $"{number}"),
        };

    public SparseEntries Sparse(IH5Object element)
    {
        if (element is IH5Group group)
        {
            string legacy = group.AttributeExists("h5sparse_format") ? "h5sparse_" : "";
            string format = group.Attribute(legacy.Length > 0 ? "h5sparse_format" : "encoding-type").Read<string>();
            IH5Attribute shape = format is "csr_matrix" or "csc_matrix" or "csr" or "csc"
                ? group.Attribute($"{legacy}shape")
                : throw InputFile.Error(path, 0, $"{group.Name} is a {format}, not a matrix");
            double[] sides = shape.Type.Size == 8 ? Widen(shape.Read<long[]>()) : Widen(shape.Read<int[]>());
            return SparseEntries.FromCompressed(
                path,
                sides,
                Numbers(group.Dataset("indptr")),
                Numbers(group.Dataset("indices")),
                Numbers(group.Dataset("data")),
                byColumn: format[2] == 'c'
            );
        }

        var matrix = SparseEntries.OfShape(path, Widen(((IH5Dataset)element).Space.Dimensions));
        double[] values = Numbers((IH5Dataset)element);
        for (int entry = 0; entry < values.Length; entry++)
        {
            matrix.Add(entry / matrix.Columns, entry % matrix.Columns, values[entry]);
        }

        return matrix;
    }

    /// <param name="element">A dense or sparse matrix, or a data frame of numbers.</param>
    /// <param name="names">Of its columns, or null to number them.</param>
    public AttributeTable Table(IH5Object element, string[]? names)
    {
        if (element is IH5Group frame && frame.AttributeExists("column-order"))
        {
            names = frame.Attribute("column-order").Read<string[]>();
            double[][] columns = Array.ConvertAll(names, name => Numbers(frame.Dataset(name)));
            return TableShapes.FromRows(path, columns[0].Length, names, (row, column) => columns[column][row]);
        }

        if (element is not IH5Dataset dense)
        {
            SparseEntries sparse = Sparse(element);
            return sparse.ToTable(transpose: false, RequireNames(names, sparse.Columns));
        }

        var shape = SparseEntries.OfShape(path, Widen(dense.Space.Dimensions));
        Limits.RequireBacked(path, shape.Rows, shape.Columns, new FileInfo(path).Length);
        int blockRows = Math.Max(1, ValuesPerBlock / shape.Columns);
        double[] block = [];
        return TableShapes.FromRows(path, shape.Rows, RequireNames(names, shape.Columns), (row, column) =>
        {
            if (column == 0 && row % blockRows == 0)
            {
                block = Numbers(
                    dense,
                    new HyperslabSelection(
                        2,
                        [(ulong)row, 0],
                        [(ulong)Math.Min(blockRows, shape.Rows - row), (ulong)shape.Columns]
                    )
                );
            }

            return block[(row % blockRows * shape.Columns) + column];
        });
    }

    private static double[] Widen<T>(T[] values)
        where T : INumberBase<T> => Array.ConvertAll(values, double.CreateTruncating);

    private string[] RequireNames(string[]? names, int columns) =>
        names is null ? ColumnNames.Numbered(columns)
        : names.Length == columns ? names
        : throw InputFile.Error(path, 0, $"the matrix has {columns} columns, but var names {names.Length}");

    private string[] Decode(IH5Dataset codes, string[] categories) =>
        Array.ConvertAll(Numbers(codes), code => code < 0 ? "" : categories[(int)code]);

    /// <summary>No compression packs more than about a thousand values into a byte.</summary>
    private IH5Dataset Checked(IH5Dataset dataset)
    {
        double count = dataset.Space.Dimensions.Aggregate(1.0, (product, side) => product * side);
        Limits.RequireMemory(path, 16 * count);
        return count <= 1100.0 * new FileInfo(path).Length
            ? dataset
            : throw InputFile.Error(path, 0, $"{dataset.Name} claims {count} values, more than the file can hold");
    }

    private double[] Numbers(IH5Dataset dataset, Selection? part = null)
    {
        double[] Read<T>()
            where T : INumberBase<T> =>
            dataset.Space.Dimensions.Contains(0UL)
                ? []
                : Widen((part is null ? Checked(dataset) : dataset).Read<T[]>(part));
        IH5DataType type = dataset.Type;
        return (type.Class, type.Size, type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned) switch
        {
            (H5DataTypeClass.FloatingPoint, 8, _) => Read<double>(),
            (H5DataTypeClass.FloatingPoint, 4, _) => Read<float>(),
            (H5DataTypeClass.FloatingPoint, 2, _) => Read<Half>(),
            (H5DataTypeClass.FixedPoint, 8, bool signed) => signed ? Read<long>() : Read<ulong>(),
            (H5DataTypeClass.FixedPoint, 4, bool signed) => signed ? Read<int>() : Read<uint>(),
            (H5DataTypeClass.FixedPoint, 2, bool signed) => signed ? Read<short>() : Read<ushort>(),
            (H5DataTypeClass.FixedPoint or H5DataTypeClass.Enumerated, 1, bool signed) => signed
                ? Read<sbyte>()
                : Read<byte>(),
            _ => throw InputFile.Error(path, 0, $"{dataset.Name} does not hold numbers"),
        };
    }
}
