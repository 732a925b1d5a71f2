using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Gfl.Admm.Storage;

/// <summary>Reads what <see cref="ArchiveWriter"/> wrote, and refuses it if it is damaged.</summary>
internal sealed class ArchiveReader
{
    private const int KindLetters = 8;
    private const int ValuesPerChunk = 1 << 24;

    private readonly Stream stream;
    private readonly IncrementalHash hash;

    private ArchiveReader(Stream stream, IncrementalHash hash)
    {
        this.stream = stream;
        this.hash = hash;
    }

    /// <param name="stream">At the start of the archive.</param>
    /// <param name="kind">Eight letters that say what it must hold.</param>
    public static Archive Read(Stream stream, string kind)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var reader = new ArchiveReader(stream, hash);
        var archive = new Archive();
        int sections = reader.ReadHeader(kind);
        for (int section = 0; section < sections; section++)
        {
            reader.ReadSection(archive);
        }

        reader.ReadChecksum();
        return archive;
    }

    /// <summary>Returns the number of sections.</summary>
    private int ReadHeader(string kind)
    {
        string foundKind = Encoding.ASCII.GetString(ReadValues<byte>(KindLetters));
        Require.That(foundKind == kind, "it is not this kind of Gfl file");

        int version = ReadInteger();
        int sections = ReadInteger();
        Require.That(
            version <= Archive.Version,
            $"it has format version {version}, and this release reads up to {Archive.Version}. Use a newer Gfl"
        );
        return sections;
    }

    private void ReadSection(Archive archive)
    {
        int nameBytes = ReadInteger();
        var type = (SectionType)ReadInteger();
        int count = ReadInteger();
        string name = Encoding.UTF8.GetString(ReadValues<byte>(nameBytes));
        switch (type)
        {
            case SectionType.Integers:
                archive.Put(name, ReadValues<int>(count));
                break;
            case SectionType.Floats:
                archive.Put(name, ReadValues<float>(count));
                break;
            case SectionType.Doubles:
                archive.Put(name, ReadValues<double>(count));
                break;
            default:
                archive.Put(name, ReadValues<byte>(count));
                break;
        }
    }

    private void ReadChecksum()
    {
        byte[] computed = hash.GetCurrentHash();
        byte[] stored = ReadValues<byte>(SHA256.HashSizeInBytes);
        Archive.Expect(computed.SequenceEqual(stored), "its checksum is wrong");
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
            Fill(MemoryMarshal.AsBytes(values.AsSpan(done, chunk)));
            done += chunk;
        }

        return values;
    }

    private void Fill(Span<byte> bytes)
    {
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        Archive.Expect(read == bytes.Length, "it is cut short");
        hash.AppendData(bytes);
    }
}
