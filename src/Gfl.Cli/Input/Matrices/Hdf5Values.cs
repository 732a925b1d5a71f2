using System.Numerics;
using Gfl.Cli.Input.Files;
using PureHDF;
using PureHDF.Selections;

namespace Gfl.Cli.Input.Matrices;

/// <summary>Reads the datasets of an HDF5 file as numbers or strings, whatever their stored type.</summary>
internal sealed class Hdf5Values(string path)
{
    /// <summary>A value is held as it was stored and as a double.</summary>
    private const int BytesPerValue = 16;

    /// <summary>No compression packs more than about a thousand values into a byte.</summary>
    private const double MostValuesPerByte = 1100;

    public static double[] Widen<T>(T[] values)
        where T : INumberBase<T> => Array.ConvertAll(values, double.CreateTruncating);

    public string[] Strings(IH5Dataset dataset)
    {
        RequirePlausibleSize(dataset);
        return dataset.Read<string[]>();
    }

    /// <summary>All the values, or those of a part.</summary>
    public double[] Numbers(IH5Dataset dataset, Selection? part = null)
    {
        double[] As<T>()
            where T : INumberBase<T> => Read<T>(dataset, part);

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

    private double[] Read<T>(IH5Dataset dataset, Selection? part)
        where T : INumberBase<T>
    {
        if (dataset.Space.Dimensions.Contains(0UL))
        {
            return [];
        }

        if (part is null)
        {
            RequirePlausibleSize(dataset);
        }

        return Widen(dataset.Read<T[]>(part));
    }

    private void RequirePlausibleSize(IH5Dataset dataset)
    {
        double count = dataset.Space.Dimensions.Aggregate(1.0, (product, side) => product * side);
        Limits.RequireMemory(path, BytesPerValue * count);
        if (count > MostValuesPerByte * new FileInfo(path).Length)
        {
            throw InputFile.Error(path, $"{dataset.Name} claims {count} values, more than the file can hold");
        }
    }
}
