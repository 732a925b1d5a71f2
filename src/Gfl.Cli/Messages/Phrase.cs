namespace Gfl.Cli.Messages;

/// <summary>Puts users' text into messages.</summary>
internal static class Phrase
{
    public static string Quote(ReadOnlySpan<char> text) => text.Length > 60 ? $"'{text[..57]}...'" : $"'{text}'";

    /// <summary>The first few, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(5).Select(name => Quote(name)))
        + (names.Count > 5 ? $" and {names.Count - 5} more" : "");

    /// <summary>One line with no control characters, which a terminal would act on.</summary>
    public static string Printable(string message) =>
        string.Concat(message.Select(character => char.IsControl(character) ? '?' : character));

    public static string Lower(Enum value) => value.ToString().ToLowerInvariant();
}
