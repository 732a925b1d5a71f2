using PureHDF.Filters;

namespace Gfl.IO.Formats;

/// <summary>
/// Unpacks the chunks that h5py writes under compression='lzf'. Each step starts with a control byte: below 32 it
/// counts literal bytes, and otherwise it starts the length and the distance of a copy from earlier output.
/// </summary>
internal sealed class LzfFilter : IH5Filter
{
    private const int DistanceBits = 5;
    private const int FirstCopyCode = 1 << DistanceBits;
    private const int LengthContinues = 7;
    private const int ShortestCopy = 2;

    /// <summary>Where h5py keeps the bytes of a chunk among the filter's parameters.</summary>
    private const int ChunkBytesParameter = 2;

    /// <summary>Three bytes stand for 264 at most.</summary>
    private const long BestRatio = 88;

    public ushort FilterId => 32000;

    public string Name => "lzf";

    public Memory<byte> Filter(FilterInfo info)
    {
        long claimed = Math.Max(info.Parameters.ElementAtOrDefault(ChunkBytesParameter), info.ChunkSize);

        // A checksum may have been added to the chunk before it was packed.
        byte[] unpacked = new byte[Math.Min(claimed + sizeof(uint), BestRatio * info.Buffer.Length)];
        return unpacked.AsMemory(0, Unpack(info.Buffer.Span, unpacked));
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        throw new NotSupportedException("lzf is read but not written");

    [MethodImpl(AggressiveOptimization)]
    private static int Unpack(ReadOnlySpan<byte> packed, Span<byte> unpacked)
    {
        int read = 0;
        int written = 0;
        while (read < packed.Length)
        {
            int control = packed[read++];
            if (control < FirstCopyCode)
            {
                int literals = control + 1;
                packed.Slice(read, literals).CopyTo(unpacked[written..]);
                read += literals;
                written += literals;
                continue;
            }

            int lengthCode = control >> DistanceBits;
            int length = ShortestCopy + lengthCode + (lengthCode == LengthContinues ? packed[read++] : 0);
            int distance = ((control % FirstCopyCode) << 8) + packed[read++] + 1;

            // Byte by byte, since a copy may overlap what it writes.
            for (int end = written + length; written < end; written++)
            {
                unpacked[written] = unpacked[written - distance];
            }
        }

        return written;
    }
}
