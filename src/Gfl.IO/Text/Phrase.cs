namespace Gfl.IO.Text;

/// <summary>Makes text fit for a message, beside <see cref="Wording"/>.</summary>
internal static class Phrase
{
    /// <summary>One line with no control characters, which a terminal would act on.</summary>
    public static string Printable(string message) =>
        string.Concat(message.Select(character => char.IsControl(character) ? '?' : character));

    public static string Lower(Enum value) => value.ToString().ToLowerInvariant();
}
