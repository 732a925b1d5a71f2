namespace Gfl.IO.Text;

/// <summary>The apostrophe that keeps a spreadsheet from running a text cell as a formula.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    /// <summary>Undoes <see cref="Add"/>.</summary>
    public static string Remove(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    // Text that already has apostrophes before such a character gets one more, so that the guard can be undone.
    private static bool LooksLikeFormula(string text)
    {
        ReadOnlySpan<char> bare = text.AsSpan().TrimStart("' ");
        bool startsFormula = bare is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        return startsFormula && !IsNegativeInteger(text);
    }

    private static bool IsNegativeInteger(string text) =>
        text is ['-', _, ..] && !text.AsSpan(1).ContainsAnyExceptInRange('0', '9');
}
