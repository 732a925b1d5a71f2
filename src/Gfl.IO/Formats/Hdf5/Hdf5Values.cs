using System.Numerics;
using Gfl.IO.Files;
using Gfl.IO.Matrices;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>Reads the datasets of an HDF5 file as numbers or strings, whatever their stored type.</summary>
internal sealed class Hdf5Values(string path, CancellationToken cancellation = default)
{
    /// <summary>A value is held as it was stored and as a double.</summary>
    private const int BytesPerValue = 16;

    /// <summary>A string takes the memory of so many numbers, and compresses far less well.</summary>
    private const int ValuesPerString = 16;

    /// <summary>A chunk that was written takes several bytes, however small it is.</summary>
    private const int ValuesPerChunk = 1024;

    public static double[] Widen<T>(T[] values)
        where T : INumberBase<T> => Array.ConvertAll(values, double.CreateTruncating);

    public static bool HoldsText(IH5Dataset dataset) =>
        dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    /// <summary>How many values it has, if the file and the memory can hold so many.</summary>
    public int Count(IH5Dataset dataset)
    {
        double valuesEach = HoldsText(dataset) ? Math.Max(ValuesPerString, dataset.Type.Size / sizeof(double)) : 1;
        RequireRoom(dataset, valuesEach);
        RequireMemory(dataset);
        return checked((int)Product(dataset.Space.Dimensions));
    }

    public string[] Strings(IH5Dataset dataset) =>
        Count(dataset) == 0 ? [] : Array.ConvertAll(dataset.Read<string?[]>(), text => text ?? "");

    public double[] Numbers(IH5Dataset dataset)
    {
        StoredNumbers stored = Open(dataset);
        RequireMemory(dataset);
        double[] numbers = new double[stored.Count];
        stored.CopyTo(first: 0, numbers);
        return numbers;
    }

    /// <summary>For numbers that are too many to hold as doubles.</summary>
    public StoredNumbers Open(IH5Dataset dataset)
    {
        StoredNumbers As<T>()
            where T : unmanaged, INumberBase<T> => new Hdf5Numbers<T>(path, dataset, cancellation);

        RequireRoom(dataset);

        IH5DataType type = dataset.Type;
        bool signed = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        return (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => As<double>(),
            (H5DataTypeClass.FloatingPoint, 4) => As<float>(),
            (H5DataTypeClass.FloatingPoint, 2) => As<Half>(),
            (H5DataTypeClass.FixedPoint, 8) => signed ? As<long>() : As<ulong>(),
            (H5DataTypeClass.FixedPoint, 4) => signed ? As<int>() : As<uint>(),
            (H5DataTypeClass.FixedPoint, 2) => signed ? As<short>() : As<ushort>(),
            (H5DataTypeClass.FixedPoint, 1) => signed ? As<sbyte>() : As<byte>(),
            (H5DataTypeClass.Enumerated, 1) => As<byte>(),
            _ => throw InputFile.Error(path, $"{dataset.Name} does not hold numbers"),
        };
    }

    /// <summary>A group of indptr, indices and data.</summary>
    public CompressedMatrix Compressed(IH5Group group, MatrixOrder order, double[] sides) =>
        new(
            order,
            sides,
            Offsets: Numbers(group.Dataset("indptr")),
            Indices: Open(group.Dataset("indices")),
            Values: Open(group.Dataset("data"))
        );

    /// <summary>Chunks that were never written take no room in the file, so a shape alone proves nothing.</summary>
    private void RequireRoom(IH5Dataset dataset, double valuesEach = 1)
    {
        double count = Product(dataset.Space.Dimensions);
        bool isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        double inChunk = isChunked ? Product(dataset.Layout.Chunks.Take(dataset.Space.Rank)) : count;
        double ofChunks = Math.Max(inChunk, ValuesPerChunk * count / Math.Max(1, inChunk));
        if (!Limits.HasRoomFor(path, Math.Max(ofChunks, valuesEach * count)))
        {
            string shape = string.Join(" by ", dataset.Space.Dimensions);
            throw InputFile.Error(path, $"{dataset.Name}, of {shape} values, claims more than the file can hold");
        }
    }

    private static double Product(IEnumerable<ulong> sides) => sides.Aggregate(1.0, (product, side) => product * side);

    private void RequireMemory(IH5Dataset dataset) =>
        Limits.RequireMemory(path, BytesPerValue * Product(dataset.Space.Dimensions));
}
