using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using K4os.Compression.LZ4;
using ZstdSharp;

namespace Gfl.IO.Formats;

/// <summary>Unpacks Zarr's chunks. No step gives much more than a limit, whatever the bytes claim.</summary>
internal static class ZarrCodecs
{
    /// <summary>For the checksum or header that an earlier step has added.</summary>
    private const int Allowance = 1024;

    /// <param name="codecs">In the order in which they were applied.</param>
    /// <param name="bytes">What they gave.</param>
    /// <param name="limit">The most that they may have been given.</param>
    public static byte[] Undo(string[] codecs, byte[] bytes, int limit) =>
        Enumerable.Reverse(codecs).Aggregate(bytes, (packed, codec) => Undo(codec, packed, (long)limit + Allowance));

    /// <summary>Fills the target exactly.</summary>
    public static void Decompress(string codec, ArraySegment<byte> packed, Span<byte> target)
    {
        if (codec == "lz4")
        {
            Require(LZ4Codec.Decode(packed, target) == target.Length, "cannot be unpacked");
            return;
        }

        using Stream stream = Open(codec, packed);
        stream.ReadExactly(target);
    }

    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException($"a chunk {fault}");
        }
    }

    /// <summary>For the length that a chunk claims to unpack to.</summary>
    public static byte[] Allocate(int length, long limit)
    {
        Require(length <= limit, "unpacks to more than it can hold");
        return new byte[length];
    }

    private static byte[] Undo(string codec, byte[] packed, long limit) =>
        codec.Replace("numcodecs.", "", StringComparison.Ordinal) switch
        {
            "blosc" => Blosc.Unpack(packed, limit),
            "crc32c" => WithoutChecksum(packed),
            "lz4" => AfterLength(packed, limit),
            string name => ReadToEnd(Open(name, packed), limit),
        };

    private static Stream Open(string codec, ArraySegment<byte> packed)
    {
        var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        return codec switch
        {
            "zstd" => new DecompressionStream(source),
            "gzip" => new GZipStream(source, CompressionMode.Decompress),
            "zlib" => new ZLibStream(source, CompressionMode.Decompress),
            _ => throw new NotImplementedException($"the codec {Wording.Quote(codec)}"),
        };
    }

    private static byte[] ReadToEnd(Stream packed, long limit)
    {
        using Stream stream = packed;
        var unpacked = new MemoryStream();
        Span<byte> piece = stackalloc byte[1 << 15];
        for (int read; (read = stream.Read(piece)) > 0; )
        {
            Require(unpacked.Length + read <= limit, "unpacks to more than it can hold");
            unpacked.Write(piece[..read]);
        }

        return unpacked.ToArray();
    }

    private static byte[] AfterLength(byte[] packed, long limit)
    {
        byte[] unpacked = Allocate(BinaryPrimitives.ReadInt32LittleEndian(packed), limit);
        Decompress("lz4", new ArraySegment<byte>(packed)[sizeof(int)..], unpacked);
        return unpacked;
    }

    private static byte[] WithoutChecksum(byte[] bytes)
    {
        byte[] content = bytes[..^sizeof(uint)];
        uint checksum = ~content.Aggregate(uint.MaxValue, BitOperations.Crc32C);
        Require(
            checksum == BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(content.Length)),
            "fails its checksum"
        );
        return content;
    }
}
