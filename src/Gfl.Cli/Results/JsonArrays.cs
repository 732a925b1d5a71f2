using System.Text.Json.Nodes;

namespace Gfl.Cli.Results;

internal static class JsonArrays
{
    public static JsonArray ToJsonArray<T>(this IEnumerable<T> items, Func<T, JsonNode?> describe)
    {
        var array = new JsonArray();
        foreach (T item in items)
        {
            array.Add(describe(item));
        }

        return array;
    }

    /// <summary>For long lists: a parsed array makes no object for each number.</summary>
    public static JsonNode ToJsonNumbers(this IEnumerable<int> values) =>
        JsonNode.Parse($"[{string.Join(',', values)}]")!;
}
