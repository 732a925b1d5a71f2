using System.Buffers.Binary;

namespace Gfl.IO.Formats;

/// <summary>
/// The container of Blosc 1, for which .NET has no library. It cuts bytes into blocks, regroups each block's bytes or
/// bits by their place in a value, and has another codec compress them, perhaps in one piece for each place.
/// </summary>
internal static class Blosc
{
    private const int HeaderBytes = 16;
    private const int NewestVersion = 2;

    // The bits of the flags. The highest three number the codec.
    private const int BytesShuffled = 0x01;
    private const int NotCompressed = 0x02;
    private const int BitsShuffled = 0x04;
    private const int NotSplit = 0x10;
    private const int CodecShift = 5;

    // A block is split only within these.
    private const int MaxPieces = 16;
    private const int MinPieceBytes = 128;

    private static readonly string[] Codecs = ["blosclz", "lz4", "snappy", "zlib", "zstd"];

    public static byte[] Unpack(byte[] chunk, long limit)
    {
        if (chunk[0] > NewestVersion)
        {
            throw new NotImplementedException("Blosc 2");
        }

        (int flags, int valueBytes) = (chunk[2], chunk[3]);
        byte[] unpacked = ZarrCodecs.Allocate(IntegerAt(chunk, 4), limit);
        if ((flags & NotCompressed) != 0)
        {
            chunk.AsSpan(HeaderBytes, unpacked.Length).CopyTo(unpacked);
            return unpacked;
        }

        int blockBytes = IntegerAt(chunk, 8);
        ZarrCodecs.Require(blockBytes > 0 && valueBytes > 0, "has a damaged header");
        bool maySplit = (flags & NotSplit) == 0 && valueBytes <= MaxPieces && blockBytes / valueBytes >= MinPieceBytes;
        byte[] buffer = new byte[Math.Min(blockBytes, unpacked.Length)];
        for (int block = 0; (long)block * blockBytes < unpacked.Length; block++)
        {
            int length = Math.Min(blockBytes, unpacked.Length - (block * blockBytes));
            int pieces = maySplit && length == blockBytes ? valueBytes : 1;
            Span<byte> shuffled = buffer.AsSpan(0, length);
            int start = IntegerAt(chunk, HeaderBytes + (sizeof(int) * block));
            ReadPieces(Codecs[flags >> CodecShift], new ArraySegment<byte>(chunk)[start..], pieces, shuffled);
            Unshuffle(flags, valueBytes, shuffled, unpacked.AsSpan(block * blockBytes, length));
        }

        return unpacked;
    }

    private static int IntegerAt(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    /// <summary>Each follows its length. One that did not shrink is stored as it is.</summary>
    private static void ReadPieces(string codec, ArraySegment<byte> stored, int pieces, Span<byte> block)
    {
        int length = block.Length / pieces;
        for (int piece = 0; piece < pieces; piece++)
        {
            ArraySegment<byte> packed = stored.Slice(sizeof(int), IntegerAt(stored, 0));
            Span<byte> target = block.Slice(piece * length, length);
            if (packed.Count == length)
            {
                packed.AsSpan().CopyTo(target);
            }
            else
            {
                ZarrCodecs.Decompress(codec, packed, target);
            }

            stored = stored[(sizeof(int) + packed.Count)..];
        }
    }

    /// <summary>Bytes after the last whole value stay in place, as do bits unless values come in eights.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Unshuffle(int flags, int valueBytes, ReadOnlySpan<byte> shuffled, Span<byte> target)
    {
        int values = shuffled.Length / valueBytes;
        bool byBytes = (flags & BytesShuffled) != 0;
        bool byBits = (flags & BitsShuffled) != 0 && values % 8 == 0;
        shuffled.CopyTo(target);
        for (int place = 0; (byBytes || byBits) && place < valueBytes; place++)
        {
            ReadOnlySpan<byte> ofPlace = shuffled.Slice(place * values, values);
            for (int value = 0; value < values; value++)
            {
                target[(value * valueBytes) + place] = byBytes ? ofPlace[value] : GatherBits(ofPlace, value);
            }
        }
    }

    /// <summary>One byte, from eight planes that each have a bit of every value.</summary>
    [MethodImpl(AggressiveInlining)]
    private static byte GatherBits(ReadOnlySpan<byte> planes, int value)
    {
        int gathered = 0;
        for (int bit = 0; bit < 8; bit++)
        {
            gathered |= ((planes[((bit * planes.Length) + value) / 8] >> (value % 8)) & 1) << bit;
        }

        return (byte)gathered;
    }
}
