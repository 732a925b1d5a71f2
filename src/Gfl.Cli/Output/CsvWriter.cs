using System.Buffers;
using System.Globalization;

namespace Gfl.Cli.Output;

/// <summary>Writes UTF-8 CSV whose text cells no spreadsheet runs as formulas.</summary>
internal sealed class CsvWriter : IDisposable
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;|\"\r\n\t#");

    private readonly StreamWriter writer;
    private bool inRow;

    public CsvWriter(Stream stream, IEnumerable<string> header)
    {
        writer = new(stream, bufferSize: 1 << 14, leaveOpen: true);
        foreach (string name in header)
        {
            Text(name);
        }

        EndRow();
    }

    /// <summary>Undoes the apostrophe that <see cref="Text"/> puts before a would-be formula.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    public CsvWriter Text(string text)
    {
        text = LooksLikeFormula(text) ? $"'{text}" : text;
        bool quoted = text.AsSpan().ContainsAny(NeedsQuotes) || text.AsSpan().Trim().Length < text.Length;
        return Cell(quoted ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public CsvWriter Number<T>(T value, string? format = null)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[64];
        value.TryFormat(digits, out int length, format, CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    public void EndRow()
    {
        writer.Write('\n');
        inRow = false;
    }

    public void Dispose() => writer.Dispose();

    // Text that already has apostrophes before such a character gets one more, so that the guard can be undone.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !(text is ['-', _, ..] && !text.AsSpan(1).ContainsAnyExceptInRange('0', '9'));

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
