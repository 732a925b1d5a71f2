using System.Runtime.InteropServices;
using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>Finds the packed bytes of a Zarr array's chunks, in files of their own or within shards.</summary>
internal sealed class ZarrChunks(string folder, ZarrLayout layout)
{
    private const long Absent = -1;

    /// <summary>By its path, each shard's [chunk][offset, length].</summary>
    private readonly Dictionary<string, long[]> indexes = [];

    /// <summary>Null for a chunk that was never written.</summary>
    /// <param name="place">In the grid of chunks.</param>
    public byte[]? Read(long[] place)
    {
        double[] sidesOfFile = layout.Shards?.Sides ?? layout.ChunkSides;
        long[] perFile = [.. sidesOfFile.Zip(layout.ChunkSides, (ofFile, ofChunk) => (long)(ofFile / ofChunk))];
        string[] steps = [.. layout.Prefix, .. place.Zip(perFile, (index, count) => $"{index / count}")];

        // Without a prefix, the one chunk of a scalar would have no name.
        string key = steps.Length == 0 ? "0" : string.Join(layout.Separator, steps);
        var file = new FileInfo(Path.Combine(folder, key));
        if (!file.Exists)
        {
            return null;
        }

        // A link that leads nowhere is then an error, and no chunk of fill values.
        file = file.LinkTarget is null ? file : new FileInfo(RealPath.Of(file.FullName));
        if (layout.Shards is not ZarrShards shards)
        {
            return ReadRange(file, offset: 0, file.Length);
        }

        if (!indexes.TryGetValue(file.FullName, out long[]? index))
        {
            index = ReadIndex(file, shards, chunks: perFile.Aggregate((product, count) => checked(product * count)));
            indexes.Add(file.FullName, index);
        }

        long entry = place
            .Zip(perFile)
            .Aggregate(0L, (before, axis) => (before * axis.Second) + (axis.First % axis.Second));
        (long offset, long length) = (index[2 * entry], index[(2 * entry) + 1]);
        return offset == Absent && length == Absent ? null : ReadRange(file, offset, length);
    }

    private static long[] ReadIndex(FileInfo file, ZarrShards shards, long chunks)
    {
        int length = checked((int)((2 * sizeof(long) * chunks) + (sizeof(uint) * shards.IndexCodecs.Length)));
        byte[] stored = ReadRange(file, offset: shards.IndexLeads ? 0 : file.Length - length, length);
        return MemoryMarshal.Cast<byte, long>(ZarrCodecs.Undo(shards.IndexCodecs, stored, limit: length)).ToArray();
    }

    private static byte[] ReadRange(FileInfo file, long offset, long length)
    {
        if (offset < 0 || length <= 0 || length > file.Length - offset)
        {
            throw new InvalidDataException($"{file.FullName} is cut short");
        }

        using FileStream stream = file.OpenRead();
        stream.Position = offset;
        byte[] bytes = new byte[length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
