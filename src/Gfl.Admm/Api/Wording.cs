namespace Gfl.Admm;

/// <summary>Puts users' text into messages.</summary>
internal static class Wording
{
    private const int MaxQuoted = 60;
    private const int MaxListed = 5;
    private const string Ellipsis = "...";

    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= MaxQuoted ? $"'{text}'" : $"'{text[..(MaxQuoted - Ellipsis.Length)]}{Ellipsis}'";

    /// <summary>The first few in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names)
    {
        string listed = string.Join(", ", names.Take(MaxListed).Select(name => Quote(name)));
        return names.Count > MaxListed ? $"{listed} and {names.Count - MaxListed} more" : listed;
    }
}
