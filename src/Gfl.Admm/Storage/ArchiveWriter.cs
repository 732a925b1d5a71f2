using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Gfl.Admm.Storage;

/// <summary>Writes an <see cref="Archive"/>: a header, its sections, and the checksum of both.</summary>
internal sealed class ArchiveWriter
{
    /// <summary>A span of bytes could not cover the largest arrays at once.</summary>
    private const int ValuesPerChunk = 1 << 24;

    private readonly Stream stream;
    private readonly IncrementalHash hash;

    private ArchiveWriter(Stream stream, IncrementalHash hash)
    {
        this.stream = stream;
        this.hash = hash;
    }

    /// <param name="archive">What to write.</param>
    /// <param name="stream">Left open.</param>
    /// <param name="kind">Eight letters that say what it holds.</param>
    public static void Write(Archive archive, Stream stream, string kind)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var writer = new ArchiveWriter(stream, hash);
        writer.WriteValues<byte>(Encoding.ASCII.GetBytes(kind));
        writer.WriteValues([Archive.Version, archive.Sections.Count]);
        foreach ((string name, Array values) in archive.Sections)
        {
            writer.WriteSection(name, values);
        }

        stream.Write(hash.GetCurrentHash());
    }

    private void WriteSection(string name, Array values)
    {
        switch (values)
        {
            case byte[] bytes:
                WriteSection(name, SectionType.Bytes, bytes);
                break;
            case int[] integers:
                WriteSection(name, SectionType.Integers, integers);
                break;
            case float[] floats:
                WriteSection(name, SectionType.Floats, floats);
                break;
            case double[] doubles:
                WriteSection(name, SectionType.Doubles, doubles);
                break;
            default:
                throw new UnreachableException($"The format has no type for the section '{name}'.");
        }
    }

    private void WriteSection<T>(string name, SectionType type, T[] values)
        where T : unmanaged
    {
        byte[] nameBytes = Encoding.UTF8.GetBytes(name);
        WriteValues([nameBytes.Length, (int)type, values.Length]);
        WriteValues<byte>(nameBytes);
        WriteValues<T>(values);
    }

    private void WriteValues<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        while (!values.IsEmpty)
        {
            int chunk = Math.Min(ValuesPerChunk, values.Length);
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values[..chunk]);
            stream.Write(bytes);
            hash.AppendData(bytes);
            values = values[chunk..];
        }
    }
}
