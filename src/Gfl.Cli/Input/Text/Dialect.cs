namespace Gfl.Cli.Input.Text;

/// <summary>What the first lines of a delimited file say about its form.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
/// <param name="Width">The usual number of cells in a row.</param>
/// <param name="LeadingLines">Comments, blank lines and Excel's sep= line before the first row.</param>
/// <param name="LastComment">The cells of the last leading comment, which may be a header.</param>
internal sealed record Dialect(char Separator, int Width, int LeadingLines, string[] LastComment)
{
    public const int LongestLine = 1 << 24;

    private const int SampleLines = 64;
    private const int SampleCharacters = 1 << 16;

    // A file with decimal commas splits evenly on commas too, so the others come first.
    private const string Separators = "\t;|, ";

    public static Dialect Detect(TextFile file)
    {
        using StreamReader reader = file.Open();
        List<string> sample = [];
        string candidates = Separators,
            comment = "";
        int leading = 0,
            characters = 0;
        while (
            sample.Count < SampleLines
            && (sample.Count < 6 || characters < SampleCharacters)
            && ReadLine(reader, file.Path) is string line
        )
        {
            bool isComment =
                line.StartsWith('#')
                || (sample.Count == 0 && line.StartsWith('%') && line is not ['%', not (' ' or '%'), ..]);
            if (
                sample.Count == 0
                && line is ['s', 'e', 'p', '=', < '\x7F' and (>= ' ' or '\t') and not '"' and char declared]
            )
            {
                (candidates, leading) = ($"{declared}", leading + 1);
            }
            else if (sample.Count == 0 && (isComment || string.IsNullOrWhiteSpace(line)))
            {
                (comment, leading) = (isComment ? line : comment, leading + 1);
            }
            else if (!string.IsNullOrWhiteSpace(line) && !IsPlainComment(line))
            {
                sample.Add(line);
                characters += line.Length;
            }
        }

        if (sample.Count == 0)
        {
            return new(',', 0, leading, []);
        }

        (char separator, int width, _) = candidates
            .Select(candidate => Agreement(sample, candidate))
            .MaxBy(result => result.Score);
        string[] cells = comment
            .TrimStart('#', '%')
            .Split(
                separator == ' ' ? [' ', '\t'] : [separator],
                separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : 0
            );
        return new(width > 1 ? separator : '\t', width, leading, [.. cells.Select(cell => cell.Trim().Trim('"'))]);
    }

    /// <summary>A # that no id would start with. Whether "#rust" is a comment depends on the cells after it.</summary>
    public static bool IsPlainComment(ReadOnlySpan<char> line) => line is ['#'] or ['#', ' ' or '#', ..];

    private static (char Separator, int Width, double Score) Agreement(List<string> sample, char separator)
    {
        (int width, int lines) = sample
            .CountBy(line => CountCells(line, separator))
            .MaxBy(group => (group.Value, group.Key));

        // Spaces occur inside ids and titles, so they win only where no other separator splits most lines.
        return (
            separator,
            width,
            width < 2 ? 0
            : separator == ' ' ? lines / 2.1
            : lines
        );
    }

    private static int CountCells(ReadOnlySpan<char> line, char separator)
    {
        line = separator == ' ' ? line.Trim() : line;
        int cells = 1;
        bool quoted = false;
        for (int index = 0; index < line.Length; index++)
        {
            quoted ^= line[index] == '"';
            bool splits =
                separator == ' '
                    ? line[index] is ' ' or '\t' && line[index - 1] is not (' ' or '\t')
                    : line[index] == separator;
            cells += splits && !quoted ? 1 : 0;
        }

        return cells;
    }

    /// <summary>Unlike the framework's, it refuses a line that would fill the memory.</summary>
    private static string? ReadLine(StreamReader reader, string path)
    {
        var line = new System.Text.StringBuilder();
        int next;
        while ((next = reader.Read()) is not (-1 or '\n' or '\r'))
        {
            if (line.Append((char)next).Length > LongestLine)
            {
                throw new InputException($"{path} has a line of more than {LongestLine} characters");
            }
        }

        if (next == '\r' && reader.Peek() == '\n')
        {
            reader.Read();
        }

        return next == -1 && line.Length == 0 ? null : line.ToString();
    }
}
