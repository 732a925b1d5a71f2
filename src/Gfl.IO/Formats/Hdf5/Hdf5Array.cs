using Gfl.IO.Stores;
using PureHDF;
using PureHDF.Selections;

namespace Gfl.IO.Formats;

/// <summary>A dataset of an HDF5 file.</summary>
internal sealed class Hdf5Array(Store store, string name, IH5Dataset dataset) : StoreArray(store, name)
{
    public override double[] Sides { get; } = [.. dataset.Space.Dimensions];

    public override double[]? ChunkSides =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked ? [.. dataset.Layout.Chunks.Take(Sides.Length)] : null;

    public override string Type =>
        dataset.Type.Class switch
        {
            H5DataTypeClass.FloatingPoint => $"f{BytesOfValue}",
            H5DataTypeClass.FixedPoint => dataset.Type.FixedPoint.IsSigned ? $"i{BytesOfValue}" : $"u{BytesOfValue}",
            H5DataTypeClass.Enumerated => $"b{BytesOfValue}",
            _ => IsText(dataset.Type) ? Text : "other",
        };

    protected override int BytesOfValue => dataset.Type.Size;

    public static bool IsText(IH5DataType type) =>
        type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    public override void ReadRows<T>(long firstRow, T[] block)
    {
        HyperslabSelection? rows = block.Length == Product(Sides) ? null : Rows(firstRow, block.Length);
        Hdf5ByteOrder.Read(dataset.Type, () =>
        {
            dataset.Read(block, fileSelection: rows);
            return block;
        });
    }

    protected override string[] ReadStrings() => Array.ConvertAll(dataset.Read<string?[]>(), text => text ?? "");

    private HyperslabSelection Rows(long first, int values)
    {
        ulong[] starts = new ulong[Sides.Length];
        ulong[] sides = [.. dataset.Space.Dimensions];
        starts[0] = (ulong)first;
        sides[0] = (ulong)(values / Product(Sides.Skip(1)));
        return new HyperslabSelection(starts.Length, starts, sides);
    }
}
