using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Gfl.Admm.Storage;

/// <summary>The bytes of an <see cref="Archive"/>: a header, its sections, and the checksum of both.</summary>
internal sealed class ArchiveStream(Stream stream) : IDisposable
{
    private const int Version = 3;

    /// <summary>A span of bytes could not cover the largest arrays at once.</summary>
    private const int ValuesPerChunk = 1 << 24;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>By its number in the file.</summary>
    private enum SectionType
    {
        Bytes,
        Integers,
        Floats,
        Doubles,
    }

    /// <summary>The kind is eight letters that say what the archive holds. The stream is left open.</summary>
    public static void Write(Archive archive, Stream stream, string kind)
    {
        using var file = new ArchiveStream(stream);
        file.WriteValues<byte>(Encoding.ASCII.GetBytes(kind));
        file.WriteValues([Version, archive.Sections.Count]);
        foreach ((string name, Array values) in archive.Sections)
        {
            file.WriteSection(name, values);
        }

        stream.Write(file.hash.GetCurrentHash());
    }

    /// <summary>Refuses an archive that is damaged, or of another kind.</summary>
    public static Archive Read(Stream stream, string kind)
    {
        using var file = new ArchiveStream(stream);
        string foundKind = Encoding.ASCII.GetString(file.ReadValues<byte>(kind.Length));
        Require.That(foundKind == kind, "it is not this kind of Gfl file");
        int version = file.ReadInteger();
        Require.That(
            version <= Version,
            $"it has format version {version}, and this release reads up to {Version}. Use a newer Gfl"
        );

        var archive = new Archive();
        for (int left = file.ReadInteger(); left > 0; left--)
        {
            file.ReadSection(archive);
        }

        byte[] checksum = file.hash.GetCurrentHash();
        Archive.Expect(checksum.SequenceEqual(file.ReadValues<byte>(checksum.Length)), "its checksum is wrong");
        return archive;
    }

    public void Dispose() => hash.Dispose();

    private void WriteSection(string name, Array values)
    {
        (SectionType type, Action writeValues) = values switch
        {
            byte[] bytes => (SectionType.Bytes, (Action)(() => WriteValues(bytes))),
            int[] integers => (SectionType.Integers, () => WriteValues(integers)),
            float[] floats => (SectionType.Floats, () => WriteValues(floats)),
            double[] doubles => (SectionType.Doubles, () => WriteValues(doubles)),
            _ => throw new UnreachableException($"The format has no type for the section '{name}'."),
        };
        byte[] nameBytes = Encoding.UTF8.GetBytes(name);
        WriteValues([nameBytes.Length, (int)type, values.Length]);
        WriteValues(nameBytes);
        writeValues();
    }

    private void ReadSection(Archive archive)
    {
        int nameBytes = ReadInteger();
        var type = (SectionType)ReadInteger();
        int count = ReadInteger();
        string name = Encoding.UTF8.GetString(ReadValues<byte>(nameBytes));
        archive.Sections[name] = type switch
        {
            SectionType.Integers => ReadValues<int>(count),
            SectionType.Floats => ReadValues<float>(count),
            SectionType.Doubles => ReadValues<double>(count),
            _ => ReadValues<byte>(count),
        };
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

    private int ReadInteger() => ReadValues<int>(count: 1)[0];

    /// <summary>Growing the array as the bytes arrive keeps a damaged count from taking memory.</summary>
    private T[] ReadValues<T>(int count)
        where T : unmanaged
    {
        var values = new T[Math.Clamp(count, 0, ValuesPerChunk)];
        int done = 0;
        while (done < count)
        {
            if (done == values.Length)
            {
                Array.Resize(ref values, (int)Math.Min(count, 2L * done));
            }

            int chunk = Math.Min(ValuesPerChunk, count - done);
            Span<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan(done, chunk));
            int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            Archive.Expect(read == bytes.Length, "it is cut short");
            hash.AppendData(bytes);
            done += chunk;
        }

        return values;
    }
}
