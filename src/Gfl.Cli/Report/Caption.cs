namespace Gfl.Cli.Report;

/// <summary>An id or a column's name as the page shows it.</summary>
internal static class Caption
{
    private const int Longest = 60;
    private const string Ellipsis = "...";

    public static string Shorten(string text)
    {
        if (text.Length <= Longest)
        {
            return text;
        }

        int kept = Longest - Ellipsis.Length;
        bool splitsCharacter = char.IsHighSurrogate(text[kept - 1]);
        if (splitsCharacter)
        {
            kept--;
        }

        return text[..kept] + Ellipsis;
    }
}
