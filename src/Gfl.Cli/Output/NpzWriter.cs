using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Gfl.Cli.Output;

/// <summary>Writes a NumPy archive, uncompressed, that loads without pickle.</summary>
internal sealed class NpzWriter(Stream stream) : IDisposable
{
    private const int HeaderBytes = 128;

    private readonly ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    /// <param name="name">Of the array.</param>
    /// <param name="values">Of int, float or double, row by row.</param>
    /// <param name="columns">Null for a flat array.</param>
    public void Add<T>(string name, ReadOnlySpan<T> values, int? columns = null)
        where T : unmanaged
    {
        string type = $"{(typeof(T) == typeof(int) ? 'i' : 'f')}{Unsafe.SizeOf<T>()}";
        string shape = columns is null
            ? $"{values.Length},"
            : $"{values.Length / Math.Max(1, columns.Value)}, {columns}";
        using Stream entry = Begin(name, type, shape);

        // A span of bytes ends at 2 GB.
        const int ValuesAtOnce = 1 << 20;
        for (int first = 0; first < values.Length; first += ValuesAtOnce)
        {
            entry.Write(MemoryMarshal.AsBytes(values.Slice(first, Math.Min(ValuesAtOnce, values.Length - first))));
        }
    }

    public void AddTexts(string name, IReadOnlyList<string> texts)
    {
        byte[] cell = new byte[texts.Select(Encoding.UTF32.GetByteCount).Append(sizeof(uint)).Max()];
        using var entry = new BufferedStream(Begin(name, $"U{cell.Length / sizeof(uint)}", shape: $"{texts.Count},"));
        foreach (string text in texts)
        {
            Array.Clear(cell);
            Encoding.UTF32.GetBytes(text, cell);
            entry.Write(cell);
        }
    }

    public void Dispose() => zip.Dispose();

    private Stream Begin(string name, string type, string shape)
    {
        ZipArchiveEntry member = zip.CreateEntry($"{name}.npy", CompressionLevel.NoCompression);

        // So that the same fit gives the same bytes.
        member.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        Stream entry = member.Open();
        int length = HeaderBytes - Signature.Length - sizeof(ushort);
        string header = $"{{'descr': '<{type}', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(length - 1);
        entry.Write([.. Signature, (byte)length, 0, .. Encoding.ASCII.GetBytes($"{header}\n")]);
        return entry;
    }
}
