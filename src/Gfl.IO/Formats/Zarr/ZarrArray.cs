using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Gfl.IO.Stores;

namespace Gfl.IO.Formats;

/// <summary>An array of a Zarr store with up to three axes, put together from its chunks.</summary>
internal sealed class ZarrArray(Store store, string name, ZarrLayout layout) : StoreArray(store, name)
{
    public override double[] Sides => layout.Sides;

    public override double[] ChunkSides => layout.ChunkSides;

    public override string Type => layout.HoldsText ? Text : layout.Type;

    protected override int BytesOfValue => layout.BytesOfValue;

    private int ValuesInChunk => checked((int)Product(ChunkSides));

    private ZarrChunks Chunks => field ??= new ZarrChunks(Path.Combine(Store.Path, Name), layout);

    public override void ReadRows<T>(long firstRow, T[] block) => Assemble(firstRow, block, FillAs<T>(), NumbersIn<T>);

    protected override string[] ReadStrings()
    {
        string[] strings = new string[Count()];
        bool hasFill = layout.Fill?.GetValueKind() == JsonValueKind.String && layout.Type[0] != 'S';
        Assemble(firstRow: 0, strings, fill: hasFill ? $"{layout.Fill}" : "", StringsIn);
        return strings;
    }

    /// <summary>A count, and then each string after its length.</summary>
    private static string[] StringsOfAnyLength(ReadOnlySpan<byte> bytes, int count)
    {
        ZarrCodecs.Require(BinaryPrimitives.ReadInt32LittleEndian(bytes) == count, "has the wrong number of strings");
        string[] strings = new string[count];
        bytes = bytes[sizeof(int)..];
        foreach (ref string text in strings.AsSpan())
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(bytes);
            text = Encoding.UTF8.GetString(bytes.Slice(sizeof(int), length));
            bytes = bytes[(sizeof(int) + length)..];
        }

        return strings;
    }

    private T FillAs<T>()
        where T : INumberBase<T> =>
        $"{layout.Fill}" switch
        {
            "" or "false" => T.Zero,
            "true" => T.One,
            ['0', 'x', ..] => throw new NotImplementedException("a fill value in hexadecimal"),
            string number => T.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture),
        };

    private T[] NumbersIn<T>(byte[] packed)
        where T : unmanaged
    {
        Span<byte> bytes = UnpackWhole(packed);
        for (int start = 0; layout.IsBigEndian && start < bytes.Length; start += BytesOfValue)
        {
            bytes.Slice(start, BytesOfValue).Reverse();
        }

        return MemoryMarshal.Cast<byte, T>(bytes).ToArray();
    }

    private string[] StringsIn(byte[] packed)
    {
        if (BytesOfValue == 0)
        {
            // Each chunk may take its share of what the whole store could unpack to.
            double share = Store.Room * Math.Min(1, Product(ChunkSides) / Product(Sides));
            int limit = (int)Math.Min(Array.MaxLength, share);
            return StringsOfAnyLength(ZarrCodecs.Undo(layout.Codecs, packed, limit), ValuesInChunk);
        }

        Encoding encoding =
            layout.Type[0] == 'U' ? new UTF32Encoding(layout.IsBigEndian, byteOrderMark: false) : Encoding.UTF8;
        return [.. UnpackWhole(packed).Chunk(BytesOfValue).Select(cell => encoding.GetString(cell).TrimEnd('\0'))];
    }

    private byte[] UnpackWhole(byte[] packed)
    {
        int length = checked(ValuesInChunk * BytesOfValue);
        byte[] bytes = ZarrCodecs.Undo(layout.Codecs, packed, limit: length);
        ZarrCodecs.Require(bytes.Length == length, $"of {Name} has the wrong size");
        return bytes;
    }

    private void Assemble<T>(long firstRow, T[] block, T fill, Func<byte[], T[]> decode)
    {
        int maxAxes = layout.IsColumnMajor ? 2 : 3;
        if (Sides.Length > maxAxes || ChunkSides.Length != Sides.Length || ValuesInChunk == 0)
        {
            throw Error($"{Name} has more than {maxAxes} axes, or its chunks do not fit it");
        }

        var ofChunk = Box.Of(ChunkSides);
        var ofBlock = Box.Of([block.Length / Product(Sides.Skip(1)), .. Sides.Skip(1)]);
        foreach (Box corner in ofBlock.CornersOfChunks(ofChunk))
        {
            Store.Cancellation.ThrowIfCancellationRequested();
            long[] place =
            [
                (firstRow + corner.Rows) / ofChunk.Rows,
                corner.Columns / ofChunk.Columns,
                corner.Depth / ofChunk.Depth,
            ];
            T[] chunk = Chunks.Read(place[..Sides.Length]) is byte[] packed
                ? InRows(decode(packed))
                : [.. Enumerable.Repeat(fill, ValuesInChunk)];
            ofBlock.CopyChunk(chunk, ofChunk, block, corner);
        }
    }

    private T[] InRows<T>(T[] chunk)
    {
        if (!layout.IsColumnMajor || Sides.Length < 2)
        {
            return chunk;
        }

        int rows = (int)ChunkSides[0];
        int columns = chunk.Length / rows;
        return
        [
            .. Enumerable.Range(0, chunk.Length).Select(entry => chunk[(entry % columns * rows) + (entry / columns)]),
        ];
    }
}
