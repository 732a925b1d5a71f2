using System.Globalization;

namespace Gfl.IO.Files;

/// <summary>Ids that are the numbers of rows.</summary>
internal static class RowNumbers
{
    /// <summary>The number that an id spells in digits alone, or -1.</summary>
    public static int Parse(string id) =>
        int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    /// <summary>Ids for rows that have none.</summary>
    public static IReadOnlyList<string> AsIds(int first, int rows) =>
        [.. Enumerable.Range(first, rows).Select(number => $"{number}")];
}
