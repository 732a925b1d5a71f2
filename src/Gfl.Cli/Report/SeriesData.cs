using System.Collections.Immutable;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>Each cluster's mean series. Other attributes have no order or common unit, and get no line.</summary>
internal static partial class SeriesData
{
    private const int MinTimes = 3;
    private const int MaxPoints = 100_000;

    private const string Month =
        "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?"
        + "|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?";

    /// <summary>Null unless the attributes are one series.</summary>
    public static JsonObject? Describe(FitRun run)
    {
        if (run.Markers is not ImmutableArray<Marker> markers || markers.Length > MaxPoints)
        {
            return null;
        }

        string[] names = run.Data!.ShownNames;
        bool isTransformedAsSeries = run.Result.Options.Transform.Period > 0;
        if (names.Length < MinTimes || !(isTransformedAsSeries || AreTimes(names)))
        {
            return null;
        }

        return new JsonObject
        {
            ["times"] = names.ToJsonArray(name => Caption.Shorten(name)),
            ["means"] = markers.Chunk(names.Length).ToJsonArray(Means),
        };
    }

    /// <summary>Whether they all name a time, and differ in nothing else.</summary>
    internal static bool AreTimes(string[] names) =>
        names.All(name => Time().IsMatch(name))
        && names.Select(name => NumberOrMonth().Replace(name, "#")).Distinct().Count() == 1;

    private static JsonArray Means(Marker[] cluster) =>
        cluster.OrderBy(marker => marker.Column).ToJsonArray(marker => Summary.FiniteOrNull(marker.MeanInside));

    /// <summary>A year, a date, a month, or a numbered step such as t7 or week_12.</summary>
    [GeneratedRegex(
        $@"(?<!\d)(1[89]|20)\d\d(\d\d){{0,2}}(?!\d)|\d+[/.-]\d+[/.-]\d+|(?<![a-z])({Month})(?![a-z])"
            + @"|(?<![a-z])(t|time|frame|hour|day|week|month|quarter|year)[ _.]?\d",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Time();

    [GeneratedRegex($@"\d+|{Month}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberOrMonth();
}
