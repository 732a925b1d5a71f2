using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Matrices;

/// <summary>One array in NumPy's .npy format, versions 1 to 3. Memory grows only with the bytes that are really there.</summary>
internal sealed partial class NumpyArray : IDisposable
{
    private const int LongestHeader = 1 << 16;

    private readonly string path;
    private readonly BinaryReader reader;
    private readonly string type;
    private readonly bool bigEndian;
    private readonly bool byColumn;

    public NumpyArray(string path, Stream stream)
    {
        (this.path, reader) = (path, new(new BufferedStream(stream, 1 << 16)));
        long length = reader.ReadBytes(8) switch
        {
            [0x93, _, _, _, _, _, 1, 0] => reader.ReadUInt16(),
            [0x93, _, _, _, _, _, 2 or 3, 0] => reader.ReadUInt32(),
            _ => long.MaxValue,
        };
        string header = length <= LongestHeader ? Encoding.UTF8.GetString(reader.ReadBytes((int)length)) : "";
        Match descriptor = Descriptor().Match(header),
            shape = ShapeTuple().Match(header),
            order = Order().Match(header);
        if (!descriptor.Success || !shape.Success || !order.Success)
        {
            throw InputFile.Error(
                path,
                0,
                "it is not a plain NumPy array: the header is damaged, or describes records"
            );
        }

        (type, bigEndian, byColumn) = (
            descriptor.Groups["type"].Value,
            descriptor.Groups["order"].Value == ">",
            order.Groups[1].Value == "True"
        );
        Shape =
        [
            .. shape.Groups["side"].Captures.Select(side => double.Parse(side.Value, CultureInfo.InvariantCulture)),
        ];
    }

    public double[] Shape { get; }

    public double[] ReadVector()
    {
        List<double> values = [];
        for (double left = Shape.Aggregate(1.0, (product, side) => product * side); left > 0; left--)
        {
            values.Add(ReadValue());
        }

        return [.. values];
    }

    /// <summary>A short array of bytes or characters, such as SciPy's name of a sparse format.</summary>
    public string ReadWord() =>
        Encoding.ASCII.GetString(reader.ReadBytes(64)).Replace("\0", "", StringComparison.Ordinal);

    /// <summary>A vector counts as one column.</summary>
    public SparseEntries ReadMatrix()
    {
        var matrix = SparseEntries.OfShape(path, Shape is [double rows] ? [rows, 1] : Shape);
        for (long entry = 0; entry < (long)matrix.Rows * matrix.Columns; entry++)
        {
            matrix.Add(
                byColumn ? entry % matrix.Rows : entry / matrix.Columns,
                byColumn ? entry / matrix.Rows : entry % matrix.Columns,
                ReadValue()
            );
        }

        return matrix;
    }

    /// <summary>Streams the rows where they lie in order, which takes a third of the memory of <see cref="ReadMatrix"/>.</summary>
    public AttributeTable ReadTable(bool transpose)
    {
        if (Shape is not [> 0 and double height, > 0 and <= 1_000_000 and double width] || byColumn || transpose)
        {
            return ReadMatrix().ToTable(transpose);
        }

        return TableShapes.FromRows(path, Limits.Side(path, height), ColumnNames.Numbered((int)width), (_, _) =>
            ReadValue()
        );
    }

    public void Dispose() => reader.Dispose();

    [GeneratedRegex(@"'descr':\s*'(?<order>[<>|=])?(?<type>\w+)")]
    private static partial Regex Descriptor();

    [GeneratedRegex(@"'shape':\s*\((\s*(?<side>[0-9]+)L?\s*,)*(\s*(?<side>[0-9]+)L?)?\s*\)")]
    private static partial Regex ShapeTuple();

    [GeneratedRegex(@"'fortran_order':\s*(True|False)")]
    private static partial Regex Order();

    private double ReadValue() =>
        type switch
        {
            "f8" => BitConverter.UInt64BitsToDouble(Read64()),
            "f4" => BitConverter.UInt32BitsToSingle(Read32()),
            "f2" => (double)BitConverter.UInt16BitsToHalf(Read16()),
            "i8" => (long)Read64(),
            "i4" => (int)Read32(),
            "i2" => (short)Read16(),
            "i1" => reader.ReadSByte(),
            "u8" => Read64(),
            "u4" => Read32(),
            "u2" => Read16(),
            "u1" or "b1" => reader.ReadByte(),
            ['O', ..] => throw InputFile.Error(
                path,
                0,
                "it holds pickled Python objects, which are never loaded. Save it as numbers, with astype(float)"
            ),
            _ => throw InputFile.Error(path, 0, $"its values have the type {Phrase.Quote(type)}, not a real number's"),
        };

    private ulong Read64() => bigEndian ? BinaryPrimitives.ReverseEndianness(reader.ReadUInt64()) : reader.ReadUInt64();

    private uint Read32() => bigEndian ? BinaryPrimitives.ReverseEndianness(reader.ReadUInt32()) : reader.ReadUInt32();

    private ushort Read16() =>
        bigEndian ? BinaryPrimitives.ReverseEndianness(reader.ReadUInt16()) : reader.ReadUInt16();
}
