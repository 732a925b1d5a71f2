using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>Chooses the separator that splits most of a file's first lines into the same number of cells.</summary>
internal static class DialectDetector
{
    // A file with decimal commas splits evenly on commas too, so the others come first.
    private const string Separators = "\t;|, ";

    // Spaces occur inside ids and titles, so they win only where no other separator splits most lines.
    private const double SpaceHandicap = 2.1;

    public static Dialect Detect(TextFile file)
    {
        var lines = FirstLines.Read(file);
        if (lines.Sample.Count == 0)
        {
            return new Dialect(Separator: ',', Width: 0, lines.Leading, LastComment: []);
        }

        string candidates = lines.DeclaredSeparator?.ToString() ?? Separators;
        SeparatorScore best = candidates.Select(candidate => Try(candidate, lines.Sample)).MaxBy(trial => trial.Score)!;

        // A single column stays whole under the separator that its cells are least likely to hold.
        char separator = best.Width > 1 ? best.Separator : '\t';
        return new Dialect(separator, best.Width, lines.Leading, SplitComment(lines.LastComment, best.Separator));
    }

    private static SeparatorScore Try(char separator, List<string> sample)
    {
        var linesByWidth = sample.CountBy(line => CountCells(line, separator));

        // The commonest width, and the widest of those that are equally common.
        (int width, int lines) = linesByWidth.MaxBy(count => (count.Value, count.Key));
        if (width < 2)
        {
            return new SeparatorScore(separator, width, Score: 0);
        }

        double score = separator == ' ' ? lines / SpaceHandicap : lines;
        return new SeparatorScore(separator, width, score);
    }

    private static int CountCells(ReadOnlySpan<char> line, char separator)
    {
        if (separator == ' ')
        {
            line = line.Trim();
        }

        bool isPlain = separator == ' ' ? !line.ContainsAny(' ', '\t') : !line.Contains('"');
        if (isPlain)
        {
            return 1 + line.Count(separator);
        }

        int cells = 1;
        bool quoted = false;
        for (int index = 0; index < line.Length; index++)
        {
            if (line[index] == '"')
            {
                quoted = !quoted;
            }

            bool splits = separator == ' ' ? StartsRunOfSpaces(line, index) : line[index] == separator;
            if (splits && !quoted)
            {
                cells++;
            }
        }

        return cells;
    }

    private static bool StartsRunOfSpaces(ReadOnlySpan<char> trimmedLine, int index) =>
        trimmedLine[index] is ' ' or '\t' && trimmedLine[index - 1] is not (' ' or '\t');

    private static string[] SplitComment(string comment, char separator)
    {
        string text = comment.TrimStart('#', '%');
        string[] cells =
            separator == ' ' ? text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : text.Split(separator);
        return Array.ConvertAll(cells, cell => cell.Trim().Trim('"'));
    }

    /// <summary>How well one separator splits the sample, and into how many cells.</summary>
    private sealed record SeparatorScore(char Separator, int Width, double Score);
}

/// <summary>What the first lines of a delimited file say about its form.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
/// <param name="Width">The usual number of cells in a row.</param>
/// <param name="LeadingLines">Comments, blank lines and Excel's sep= line before the first row.</param>
/// <param name="LastComment">The cells of the last leading comment, which may be a header.</param>
internal sealed record Dialect(char Separator, int Width, int LeadingLines, string[] LastComment)
{
    public bool SplitsOnSpaces => Separator == ' ';

    /// <summary>A # that no id would start with. Whether "#rust" is a comment depends on the cells after it.</summary>
    public static bool IsPlainComment(ReadOnlySpan<char> line) => line is ['#'] or ['#', ' ' or '#', ..];
}
