using System.Buffers;
using System.Globalization;
using Gfl.IO.Text;

namespace Gfl.Cli.Output;

/// <summary>Writes UTF-8 CSV whose text cells no spreadsheet runs as formulas.</summary>
internal sealed class CsvWriter : IDisposable
{
    private const int BufferChars = 1 << 14;
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create(",;|\"\r\n\t#");

    private readonly StreamWriter writer;
    private bool inRow;

    public CsvWriter(Stream stream, IEnumerable<string> header)
    {
        writer = new StreamWriter(stream, bufferSize: BufferChars, leaveOpen: true);
        TextRow(header);
    }

    public CsvWriter Text(string text)
    {
        string guarded = FormulaGuard.Add(text);
        return Cell(NeedsQuotes(guarded) ? Quoted(guarded) : guarded);
    }

    public CsvWriter Number<T>(T value, string? format = null)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[LongestNumber];
        value.TryFormat(digits, out int length, format, CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    public CsvWriter NumberOrEmpty(double value, string format) =>
        double.IsNaN(value) ? Cell("") : Number(value, format);

    public void EndRow()
    {
        writer.Write('\n');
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

    public void Dispose() => writer.Dispose();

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

    private CsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (inRow)
        {
            writer.Write(',');
        }

        writer.Write(text);
        inRow = true;
        return this;
    }
}
