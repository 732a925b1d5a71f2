namespace Gfl.IO.Text;

/// <summary>Puts users' text into messages.</summary>
internal static class Phrase
{
    private const int LongestQuote = 60;
    private const int MaxListed = 5;
    private const string Ellipsis = "...";

    public static string Quote(ReadOnlySpan<char> text)
    {
        if (text.Length <= LongestQuote)
        {
            return $"'{text}'";
        }

        ReadOnlySpan<char> start = text[..(LongestQuote - Ellipsis.Length)];
        return $"'{start}{Ellipsis}'";
    }

    /// <summary>The first few, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names)
    {
        string listed = string.Join(", ", names.Take(MaxListed).Select(name => Quote(name)));
        return names.Count > MaxListed ? $"{listed} and {names.Count - MaxListed} more" : listed;
    }

    /// <summary>One line with no control characters, which a terminal would act on.</summary>
    public static string Printable(string message) =>
        string.Concat(message.Select(character => char.IsControl(character) ? '?' : character));

    public static string Lower(Enum value) => value.ToString().ToLowerInvariant();
}
