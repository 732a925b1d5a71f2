using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Gfl.Admm.Numerics;

namespace Gfl.Admm.Storage;

/// <summary>Named arrays in a versioned, checksummed file: the container of models and checkpoints. docs/formats.md gives the bytes.</summary>
internal sealed class Archive
{
    public const int Version = 1;

    private const int ChunkBytes = 1 << 24;
    private static readonly Type[] Types = [typeof(byte), typeof(int), typeof(float), typeof(double)];

    private readonly OrderedDictionary<string, Array> sections = [];

    /// <param name="stream">At the start of the archive.</param>
    /// <param name="kind">Eight letters that say what it holds.</param>
    public static Archive Load(Stream stream, string kind)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        T[] Read<T>(int count)
            where T : unmanaged
        {
            // Growing as the bytes arrive keeps a damaged count from taking memory.
            var values = new T[Math.Clamp(count, 0, ChunkBytes)];
            for (int done = 0; done < count; done += Math.Min(ChunkBytes, count - done))
            {
                Array.Resize(ref values, done < values.Length ? values.Length : (int)Math.Min(count, 2L * done));
                Span<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan(done, Math.Min(ChunkBytes, count - done)));
                Expect(
                    stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length,
                    "it is cut short"
                );
                hash.AppendData(bytes);
            }

            return values;
        }

        Require.That(Encoding.ASCII.GetString(Read<byte>(8)) == kind, "it is not this kind of Gfl file");
        int[] header = Read<int>(2);
        Require.That(
            header[0] <= Version,
            $"it has format version {header[0]}, and this release reads up to {Version}. Use a newer Gfl"
        );
        var archive = new Archive();
        for (int section = 0; section < header[1]; section++)
        {
            int[] sizes = Read<int>(3);
            archive.sections[Encoding.UTF8.GetString(Read<byte>(sizes[0]))] = sizes[1] switch
            {
                1 => Read<int>(sizes[2]),
                2 => Read<float>(sizes[2]),
                3 => Read<double>(sizes[2]),
                _ => (Array)Read<byte>(sizes[2]),
            };
        }

        Expect(
            hash.GetCurrentHash().AsSpan().SequenceEqual(Read<byte>(SHA256.HashSizeInBytes)),
            "its checksum is wrong"
        );
        return archive;
    }

    /// <summary>Kernels trust their shapes, so whatever is read is checked even under a correct checksum.</summary>
    public static void Expect(bool condition, string fault) => Require.That(condition, $"it is damaged: {fault}");

    public void Save(Stream stream, string kind)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Write<T>(T[] values)
            where T : unmanaged
        {
            for (int done = 0; done < values.Length; done += Math.Min(ChunkBytes, values.Length - done))
            {
                ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(
                    values.AsSpan(done, Math.Min(ChunkBytes, values.Length - done))
                );
                stream.Write(bytes);
                hash.AppendData(bytes);
            }
        }

        Write(Encoding.ASCII.GetBytes(kind));
        Write([Version, sections.Count]);
        foreach ((string name, Array values) in sections)
        {
            Write([
                Encoding.UTF8.GetByteCount(name),
                Array.IndexOf(Types, values.GetType().GetElementType()),
                values.Length,
            ]);
            Write(Encoding.UTF8.GetBytes(name));
            Write(values as byte[] ?? []);
            Write(values as int[] ?? []);
            Write(values as float[] ?? []);
            Write(values as double[] ?? []);
        }

        stream.Write(hash.GetCurrentHash());
    }

    public bool Has(string name) => sections.ContainsKey(name);

    public void Put<T>(string name, params T[] values)
        where T : unmanaged => sections[name] = values;

    public void PutText(string name, IEnumerable<string> texts)
    {
        Put(name, [.. texts.SelectMany(Encoding.UTF8.GetBytes)]);
        Put($"{name}.lengths", [.. texts.Select(Encoding.UTF8.GetByteCount)]);
    }

    /// <param name="name">Of the section.</param>
    /// <param name="length">What it must hold, or -1 for any number.</param>
    public T[] Get<T>(string name, long length = -1)
    {
        var values = sections.GetValueOrDefault(name) as T[];
        Expect(
            values is not null && (length < 0 || values.Length == length),
            $"'{name}' is missing or has the wrong size"
        );
        return values!;
    }

    public T One<T>(string name) => Get<T>(name, 1)[0];

    public FloatMatrix GetTable(string name, int rows, int columns) =>
        new(Get<float>(name, (long)rows * columns), columns);

    public DoubleMatrix GetMatrix(string name, int rows, int columns)
    {
        double[] values = Get<double>(name, (long)rows * columns);
        return DoubleMatrix.Of(rows, columns, (row, column) => values[(row * columns) + column]);
    }

    public string[] GetText(string name)
    {
        int[] lengths = Get<int>($"{name}.lengths");
        byte[] bytes = Get<byte>(name, lengths.Sum(length => (long)(uint)length));
        int end = 0;
        return Array.ConvertAll(lengths, length => Encoding.UTF8.GetString(bytes, (end += length) - length, length));
    }
}
