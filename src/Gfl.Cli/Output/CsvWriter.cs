using System.Buffers;
using System.Globalization;
using System.Text;
using Gfl.IO.Text;

namespace Gfl.Cli.Output;

/// <summary>Writes UTF-8 CSV whose text cells no spreadsheet runs as formulas.</summary>
internal sealed class CsvWriter : IDisposable
{
    private const int BufferBytes = 1 << 16;

    /// <summary>A double in fixed notation can have over 300 digits.</summary>
    private const int LongestNumber = 400;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create(",;|\"\r\n\t#");

    private readonly Stream stream;
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(BufferBytes);
    private int used;
    private bool inRow;

    public CsvWriter(Stream stream, IEnumerable<string> header)
    {
        this.stream = stream;
        TextRow(header);
    }

    public CsvWriter Text(string text)
    {
        string guarded = FormulaGuard.Add(text);
        string cell = NeedsQuotes(guarded) ? Quoted(guarded) : guarded;
        Span<byte> target = StartCell(Encoding.UTF8.GetMaxByteCount(cell.Length));
        return EndCell(Encoding.UTF8.GetBytes(cell, target));
    }

    public CsvWriter Number(float value) => EndCell(ShortestFloat.Write(value, StartCell(LongestNumber)));

    public CsvWriter Number<T>(T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(StartCell(LongestNumber), out int length, format, CultureInfo.InvariantCulture);
        return EndCell(length);
    }

    public CsvWriter NumberOrEmpty(double value, string format) =>
        double.IsNaN(value) ? Text("") : Number(value, format);

    public void EndRow()
    {
        MakeRoom(1);
        buffer[used++] = (byte)'\n';
        inRow = false;
    }

    public void TextRow(IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    public void Dispose()
    {
        Flush();
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
    }

    private static bool NeedsQuotes(ReadOnlySpan<char> text)
    {
        bool hasSpaceAtAnEnd = text.Trim().Length < text.Length;
        return hasSpaceAtAnEnd || text.ContainsAny(Punctuation);
    }

    private static string Quoted(string text)
    {
        string escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    /// <summary>Where the cell's bytes go.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<byte> StartCell(int maxBytes)
    {
        MakeRoom(1 + maxBytes);
        if (inRow)
        {
            buffer[used++] = (byte)',';
        }

        return buffer.AsSpan(used);
    }

    private CsvWriter EndCell(int bytes)
    {
        used += bytes;
        inRow = true;
        return this;
    }

    private void MakeRoom(int bytes)
    {
        if (bytes > buffer.Length - used)
        {
            Flush();
            buffer = bytes > buffer.Length ? ArrayPool<byte>.Shared.Rent(bytes) : buffer;
        }
    }

    private void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }
}
