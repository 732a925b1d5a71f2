using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>Which number of an edge is its weight. One that is not called so is often a distance.</summary>
internal static class WeightGuess
{
    private const string Subject = "weights";
    private const int MaxNamed = 4;

    private static readonly string[] DistanceWords = ["dist", "length"];

    /// <summary>Its place among the numbers, or -1.</summary>
    public static int Choose(string path, EdgeNumber[] numbers, bool? weighted, Reading reading)
    {
        if (numbers.Length == 0)
        {
            return -1;
        }

        if (weighted == false)
        {
            reading.Decide(new Decision(path, Subject, "none", Decision.AsAsked, "LoadOptions.Weighted = false"));
            return -1;
        }

        int named = Array.FindIndex(numbers, number => ColumnNames.IsOneOf(number.Name, ColumnNames.Weights));
        if (named >= 0)
        {
            string reason = "the file has them as weights";
            reading.Decide(
                new Decision(path, Subject, numbers[named].Description, reason, "LoadOptions.Weighted = false")
            );
            return named;
        }

        // GML's usual name for a weight.
        int likeliest = Math.Max(0, Array.FindIndex(numbers, number => number.Name == "value"));
        string description = numbers[likeliest].Description;
        string[] others = [.. numbers.Where((_, place) => place != likeliest).Select(number => number.Description)];
        string unused = others.Length == 0 ? "" : $" Nor is {string.Join(" or ", others.Take(MaxNamed))} used.";
        if (weighted == true)
        {
            reading.Decide(new Decision(path, Subject, description, Decision.AsAsked, "LoadOptions.Weighted = true"));
            reading.Notices.AddRange(
                others.Length == 0
                    ? []
                    : [Notice.Note("weight-picked", $"{path}: {description} is the weight, and not {others[0]}.")]
            );
            if (DistanceWords.Any(word => description.Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                reading.Notices.Add(
                    Notice.Warning(
                        "distance-as-weight",
                        $"{path}: {description} is the weight, so the farthest neighbours pull hardest."
                    )
                );
            }

            return likeliest;
        }

        reading.Decide(
            new Decision(path, Subject, "none", $"{description} is not called 'weight'", "LoadOptions.Weighted = true")
        );
        reading.Notices.Add(
            Notice.Note(
                "weight-unused",
                $"{path}: {description} is not used. "
                    + $"If it is larger for closer nodes, unlike a distance, add LoadOptions.Weighted = true.{unused}"
            )
        );
        return -1;
    }

    /// <summary>For edges that each have properties of their own. Null for none.</summary>
    public static string? AmongProperties(
        string path,
        IEnumerable<KeyValuePair<string, string>> properties,
        bool? weighted,
        Reading reading
    )
    {
        IEnumerable<string> names = properties
            .Where(property => Cell.IsNumber(property.Value) || ColumnNames.IsOneOf(property.Key, ColumnNames.Weights))
            .Select(property => property.Key);
        EdgeNumber[] numbers =
        [
            .. names.Distinct().Select(name => new EdgeNumber(name, $"the edges' {Wording.Quote(name)}")),
        ];
        int chosen = Choose(path, numbers, weighted, reading);
        return chosen < 0 ? null : numbers[chosen].Name;
    }

    /// <summary>For a file with one number for each edge.</summary>
    public static bool Takes(string path, EdgeNumber number, bool? weighted, Reading reading) =>
        Choose(path, [number], weighted, reading) >= 0;
}

/// <summary>A number that the edges of a file have.</summary>
/// <param name="Name">What the file calls it, or empty.</param>
/// <param name="Description">For people, such as "column 3".</param>
internal sealed record EdgeNumber(string Name, string Description)
{
    /// <summary>For a format whose numbers are weights by its definition.</summary>
    public static EdgeNumber Weight(string description) => new("weight", description);
}
