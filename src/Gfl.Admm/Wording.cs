namespace Gfl.Admm;

internal static class Wording
{
    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(5).Select(name => $"'{name}'"))
        + (names.Count > 5 ? $" and {names.Count - 5} more" : "");
}
