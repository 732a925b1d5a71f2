namespace Gfl.Cli.Input;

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
