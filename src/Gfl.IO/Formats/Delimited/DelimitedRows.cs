using Gfl.IO.Files;
using Gfl.IO.Text;
using nietras.SeparatedValues;

namespace Gfl.IO.Formats;

/// <summary>The rows of a delimited text file, without its comments.</summary>
internal sealed class DelimitedRows : IRowSource, IDisposable
{
    private const string DosEndOfFile = "\x1A";

    private readonly Dialect dialect;
    private readonly TextReader text;

    /// <summary>Null when the file has no rows.</summary>
    private readonly SepReader? reader;

    /// <summary>Where runs of spaces separate the cells, which of Sep's cells are not empty. Otherwise null.</summary>
    private readonly List<int>? filled;

    public DelimitedRows(TextFile file)
    {
        Path = file.Path;
        dialect = DialectDetector.Detect(file);
        filled = dialect.SplitsOnSpaces ? [] : null;
        text = file.Open();
        for (int line = 0; line < dialect.LeadingLines; line++)
        {
            text.ReadLine();
        }

        reader = dialect.Width == 0 ? null : OpenReader();
    }

    public string Path { get; }

    public char? Separator => dialect.Separator;

    public string[] HeaderComment => dialect.LastComment;

    public long Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int cell] => reader!.Current[filled is null ? cell : filled[cell]].Span;

    public bool Read()
    {
        while (reader is not null && MoveNext(reader))
        {
            SepReader.Row row = reader.Current;

            // Sep has already counted past a first row that it read ahead.
            Line = dialect.LeadingLines + (row.RowIndex == 0 ? 1 : row.LineNumberFrom);
            ReadOnlySpan<char> raw = row.Span;
            if (LeavesQuoteOpen(raw))
            {
                const string Advice = "Inside a cell, write it twice and put the whole cell in quotes";
                throw InputFile.Error(Path, Line, $"a double quote is not closed. {Advice}");
            }

            bool neverData = raw.IsEmpty || raw is DosEndOfFile || Dialect.IsPlainComment(raw);
            bool startsWithHash = raw is ['#', ..];
            Count = filled is null ? row.ColCount : FindFilled(row, filled);

            // An id may start with #, but then its row is as wide as the others.
            bool isComment = startsWithHash && Count != dialect.Width;
            if (!neverData && !isComment)
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    private static int FindFilled(SepReader.Row row, List<int> filled)
    {
        filled.Clear();
        for (int cell = 0; cell < row.ColCount; cell++)
        {
            if (!row[cell].Span.IsEmpty)
            {
                filled.Add(cell);
            }
        }

        return filled.Count;
    }

    /// <summary>
    /// A stray quote would silently join the lines up to the next one. So only a quote that starts a cell may stay
    /// open across the end of a line.
    /// </summary>
    private bool LeavesQuoteOpen(ReadOnlySpan<char> rest)
    {
        for (int opening = rest.IndexOf('"'); opening >= 0; opening = rest.IndexOf('"'))
        {
            ReadOnlySpan<char> quoted = rest[(opening + 1)..];
            int closing = quoted.IndexOf('"');
            if (closing < 0)
            {
                return true;
            }

            if (quoted[..closing].ContainsAny('\n', '\r') && !EndsAtCellStart(rest[..opening]))
            {
                return true;
            }

            rest = quoted[(closing + 1)..];
        }

        return false;
    }

    private bool EndsAtCellStart(ReadOnlySpan<char> before)
    {
        ReadOnlySpan<char> unpadded = dialect.SplitsOnSpaces ? before : before.TrimEnd(' ');
        return unpadded.IsEmpty || unpadded[^1] == dialect.Separator;
    }

    private SepReader OpenReader()
    {
        var options = new SepReaderOptions(new Sep(dialect.Separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        try
        {
            return options.From(dialect.SplitsOnSpaces ? new TabsAsSpaces(text) : text);
        }
        catch (NotSupportedException)
        {
            throw RowTooLong();
        }
    }

    private bool MoveNext(SepReader rows)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw RowTooLong();
        }
    }

    private InputException RowTooLong()
    {
        string cause = $"a row is longer than {Limits.LongestLine} characters, or a double quote is not closed";
        return InputFile.Error(Path, Line + 1, cause);
    }

    private sealed class TabsAsSpaces(TextReader inner) : TextReader
    {
        public override int Read(Span<char> buffer)
        {
            int count = inner.Read(buffer);
            buffer[..count].Replace('\t', ' ');
            return count;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));
    }
}
