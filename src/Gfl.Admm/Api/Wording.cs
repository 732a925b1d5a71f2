namespace Gfl.Admm;

/// <summary>Phrases that several messages share.</summary>
internal static class Wording
{
    private const int MaxNames = 5;

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names)
    {
        string shown = string.Join(", ", names.Take(MaxNames).Select(name => $"'{name}'"));
        return names.Count > MaxNames ? $"{shown} and {names.Count - MaxNames} more" : shown;
    }
}
