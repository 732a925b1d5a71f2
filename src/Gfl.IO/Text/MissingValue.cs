namespace Gfl.IO.Text;

/// <summary>The ways in which people and programs write that a value is missing.</summary>
internal static class MissingValue
{
    private static readonly string[] Words = ["NA", "N/A", "#N/A", "<NA>", "NaN", "-nan", "null", "None", "."];

    public static bool Matches(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        foreach (string word in Words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return cell.IsEmpty;
    }
}
