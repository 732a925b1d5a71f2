using System.Buffers.Binary;
using System.Text;
using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>One array in NumPy's .npy format. Memory grows only with the bytes that are really there.</summary>
internal sealed class NumpyArray : IDisposable
{
    private const int LongestWordBytes = 64;
    private const int MaxStreamedColumns = 1_000_000;

    private readonly string path;
    private readonly BinaryReader reader;
    private readonly NumpyHeader header;

    public NumpyArray(string path, Stream stream)
    {
        this.path = path;
        reader = new BinaryReader(new BufferedStream(stream, InputFile.BufferSize));
        header = NumpyHeader.Read(path, reader);
    }

    public bool IsBoolean => header.Type == "b1";

    /// <summary>All the values, whatever the shape.</summary>
    public double[] ReadVector()
    {
        double count = header.Sides.Aggregate(1.0, (product, side) => product * side);
        List<double> values = [];
        while (values.Count < count)
        {
            values.Add(ReadValue());
        }

        return [.. values];
    }

    /// <summary>A short array of bytes or characters, such as SciPy's name of a sparse format.</summary>
    public string ReadWord()
    {
        string padded = Encoding.ASCII.GetString(reader.ReadBytes(LongestWordBytes));
        return padded.Replace("\0", "", StringComparison.Ordinal);
    }

    /// <summary>An array of NumPy's type U, whose cells are padded with NUL to one length.</summary>
    public string[] ReadTexts()
    {
        if (
            header is not { Type: ['U', .. string digits], Sides: [double count] }
            || !int.TryParse(digits, out int length)
            || length > Limits.LongestLine
        )
        {
            throw InputFile.Error(path, "names and texts must be flat arrays of the type str");
        }

        Limits.RequireRoomFor(path, "an array of texts", count, length);
        var encoding = new UTF32Encoding(header.BigEndian, byteOrderMark: false);
        byte[] cell = new byte[sizeof(uint) * length];
        List<string> texts = [];
        while (texts.Count < count)
        {
            reader.ReadExactly(cell);
            texts.Add(encoding.GetString(cell).TrimEnd('\0'));
        }

        return [.. texts];
    }

    /// <summary>Cuts a flat array of bytes into pieces of the given lengths.</summary>
    public byte[][] ReadPieces(double[] lengths)
    {
        bool addUp = header is { Type: "u1", Sides: [double total] } && total == lengths.Sum();
        if (!addUp || !Limits.HasRoomFor(path, lengths.Sum()) || lengths.Any(length => length < 0))
        {
            throw InputFile.Error(path, "the lengths of the shapes do not add up to an array of bytes");
        }

        return Array.ConvertAll(lengths, length => reader.ReadBytes((int)length));
    }

    /// <summary>A vector counts as one column.</summary>
    public SparseEntries ReadMatrix()
    {
        double[] sides = header.Sides is [double rows] ? [rows, 1] : header.Sides;
        var matrix = new SparseEntries(path, RequireShape(sides));
        int sliceLength = header.Order == MatrixOrder.ByRow ? matrix.Columns : matrix.Rows;
        long count = (long)matrix.Rows * matrix.Columns;
        for (long entry = 0; entry < count; entry++)
        {
            matrix.AddToSlice(header.Order, slice: entry / sliceLength, index: entry % sliceLength, ReadValue());
        }

        return matrix;
    }

    /// <summary>Streams rows that lie in order, which takes a third of the memory of the matrix.</summary>
    public AttributeTable ReadTable(bool transpose, string[]? names = null)
    {
        bool rowsLieInOrder = header.Order == MatrixOrder.ByRow && !transpose;
        bool hasUsualShape = header.Sides is [> 0, > 0 and <= MaxStreamedColumns];
        if (names is not null && header.Sides.ElementAtOrDefault(1) != names.Length)
        {
            throw InputFile.Error(path, $"there are {names.Length} names, but not as many columns");
        }

        if (!rowsLieInOrder || !hasUsualShape)
        {
            return ReadMatrix().ToTable(transpose, names);
        }

        MatrixShape shape = RequireShape(header.Sides);
        return TableShapes.FromRows(path, shape.Rows, names ?? ColumnNames.Numbered(shape.Columns), (_, _) =>
            ReadValue()
        );
    }

    public void Dispose() => reader.Dispose();

    private MatrixShape RequireShape(double[] sides)
    {
        var shape = MatrixShape.Of(path, sides);
        Limits.RequireRoomFor(path, "an array", shape.Rows, shape.Columns);
        return shape;
    }

    private double ReadValue() =>
        header.Type switch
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
            _ => throw UnusableType(),
        };

    private InputException UnusableType()
    {
        string cause = header.Type.StartsWith('O')
            ? "it holds pickled Python objects, which are never loaded. "
                + "Save its measurements, without any ids, with astype(float)"
            : $"its values have the type {Wording.Quote(header.Type)}, not a real number's";
        return InputFile.Error(path, cause);
    }

    private ulong Read64()
    {
        ulong bits = reader.ReadUInt64();
        return header.BigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits;
    }

    private uint Read32()
    {
        uint bits = reader.ReadUInt32();
        return header.BigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits;
    }

    private ushort Read16()
    {
        ushort bits = reader.ReadUInt16();
        return header.BigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits;
    }
}
