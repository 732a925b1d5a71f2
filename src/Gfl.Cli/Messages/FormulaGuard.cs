namespace Gfl.Cli.Messages;

/// <summary>The apostrophe that keeps a spreadsheet from running users' text as a formula.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string Remove(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string text)
    {
        // Text that already has apostrophes before such a character gets one more, so that the guard can be undone.
        ReadOnlySpan<char> bare = text.AsSpan().TrimStart("' ");
        bool startsAsFormula = bare is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        return startsAsFormula && !IsNegativeInteger(text);
    }

    private static bool IsNegativeInteger(string text) =>
        text is ['-', _, ..] && !text.AsSpan(1).ContainsAnyExceptInRange('0', '9');
}
