using System.Text;
using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>The start of a delimited file: what stands before its rows, and a sample of the rows.</summary>
internal sealed class FirstLines
{
    private const int MinRows = 6;
    private const int MaxRows = 64;
    private const int EnoughCharacters = 1 << 16;

    private int characters;

    private FirstLines() { }

    public List<string> Sample { get; } = [];

    /// <summary>How many lines come before the first row.</summary>
    public int Leading { get; private set; }

    /// <summary>The last comment before the first row, or empty.</summary>
    public string LastComment { get; private set; } = "";

    /// <summary>The separator that Excel's sep= line names.</summary>
    public char? DeclaredSeparator { get; private set; }

    private bool IsEnough => Sample.Count >= MaxRows || (Sample.Count >= MinRows && characters >= EnoughCharacters);

    public static FirstLines Read(TextFile file)
    {
        using StreamReader reader = file.Open();
        var lines = new FirstLines();
        var bounded = new BoundedLines(reader, file.Path);
        while (!lines.IsEnough && bounded.ReadLine() is string line)
        {
            lines.Add(line);
        }

        return lines;
    }

    private static bool CanSeparate(char character) => character is '\t' or (>= ' ' and <= '~' and not '"');

    private static bool IsLeadingComment(string line) => line is ['#', ..] or ['%'] or ['%', ' ' or '%', ..];

    private void Add(string line)
    {
        if (Sample.Count == 0 && TakeAsLeading(line))
        {
            Leading++;
        }
        else if (!string.IsNullOrWhiteSpace(line) && !Dialect.IsPlainComment(line))
        {
            Sample.Add(line);
            characters += line.Length;
        }
    }

    /// <summary>Notes what a line before the rows says. False if the line is the first row.</summary>
    private bool TakeAsLeading(string line)
    {
        if (line is ['s', 'e', 'p', '=', char separator] && CanSeparate(separator))
        {
            DeclaredSeparator = separator;
            return true;
        }

        if (IsLeadingComment(line))
        {
            LastComment = line;
            return true;
        }

        return string.IsNullOrWhiteSpace(line);
    }

    /// <summary>Unlike the framework's reader, it refuses a line that would fill the memory.</summary>
    private sealed class BoundedLines(TextReader reader, string path)
    {
        private readonly char[] buffer = new char[1 << 10];
        private readonly StringBuilder line = new();
        private Memory<char> unread;

        public string? ReadLine()
        {
            line.Clear();
            while (HasMore())
            {
                int end = unread.Span.IndexOfAny('\n', '\r');
                line.Append(end < 0 ? unread.Span : unread.Span[..end]);
                if (line.Length > Limits.LongestLine)
                {
                    throw new InputException($"{path} has a line of more than {Limits.LongestLine} characters");
                }

                if (end >= 0)
                {
                    SkipLineEnd(end);
                    return line.ToString();
                }

                unread = default;
            }

            return line.Length == 0 ? null : line.ToString();
        }

        private void SkipLineEnd(int end)
        {
            bool isReturn = unread.Span[end] == '\r';
            unread = unread[(end + 1)..];
            if (isReturn && HasMore() && unread.Span[0] == '\n')
            {
                unread = unread[1..];
            }
        }

        private bool HasMore()
        {
            unread = unread.IsEmpty ? buffer.AsMemory(0, reader.Read(buffer)) : unread;
            return !unread.IsEmpty;
        }
    }
}
