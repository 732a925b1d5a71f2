using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using nietras.SeparatedValues;

namespace Gfl.Cli.Input.Text;

/// <summary>The rows of a delimited text file, without its comments.</summary>
internal sealed class DelimitedRows : IRowSource, IDisposable
{
    private readonly Dialect dialect;
    private readonly TextReader text;
    private readonly SepReader? reader;

    /// <summary>For runs of spaces, which of Sep's cells are not empty.</summary>
    private readonly List<int>? filled;

    public DelimitedRows(TextFile file)
    {
        (Path, dialect) = (file.Path, Dialect.Detect(file));
        text = file.Open();
        for (int line = 0; line < dialect.LeadingLines; line++)
        {
            text.ReadLine();
        }

        filled = dialect.Separator == ' ' ? [] : null;
        var options = new SepReaderOptions(new Sep(dialect.Separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        reader =
            dialect.Width == 0
                ? null
                : Parse(source => options.From(source), filled is null ? text : new TabsAsSpaces(text));
    }

    public string Path { get; }

    public string[] HeaderComment => dialect.LastComment;

    public long Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int cell] => reader!.Current[filled is null ? cell : filled[cell]].Span;

    public bool Read()
    {
        while (reader is not null && Parse(static sep => sep.MoveNext(), reader))
        {
            SepReader.Row row = reader.Current;
            Line = dialect.LeadingLines + row.LineNumberFrom;
            ReadOnlySpan<char> raw = row.Span;
            RequireBalancedQuotes(raw);
            (bool skipped, bool hashed) = (
                raw.IsEmpty || raw is "\x1A" || Dialect.IsPlainComment(raw),
                raw is ['#', ..]
            );
            Count = filled is null ? row.ColCount : FindFilled(row, filled);
            if (!skipped && !(hashed && Count != dialect.Width))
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

    /// <summary>A stray quote would silently join the lines up to the next one.</summary>
    private void RequireBalancedQuotes(ReadOnlySpan<char> raw)
    {
        bool open = false,
            startsCell = false;
        for (
            int index;
            (index = open ? raw.IndexOfAny('"', '\n', '\r') : raw.IndexOf('"')) >= 0;
            raw = raw[(index + 1)..]
        )
        {
            if (raw[index] != '"' && !startsCell)
            {
                break;
            }

            if (raw[index] == '"' && (open = !open))
            {
                ReadOnlySpan<char> before = filled is null ? raw[..index].TrimEnd(' ') : raw[..index];
                startsCell = before.IsEmpty || before[^1] == dialect.Separator;
            }
        }

        if (open)
        {
            throw InputFile.Error(
                Path,
                Line,
                "a double quote is not closed. Inside a cell, write it twice and put the whole cell in quotes"
            );
        }
    }

    private T Parse<TState, T>(Func<TState, T> step, TState state)
    {
        try
        {
            return step(state);
        }
        catch (NotSupportedException)
        {
            throw InputFile.Error(
                Path,
                Line + 1,
                $"a row is longer than {Dialect.LongestLine} characters, or a double quote is not closed"
            );
        }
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
