using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>
/// The report's account of the markers: a curve of each cluster's means, and a heat map of the strongest.
/// </summary>
internal static class ProfileData
{
    private const int MaxCurveColumns = 400;
    private const int MaxCurvePoints = 40_000;
    private const int MaxHighlights = 5;
    private const int MaxHeatCells = 20_000;
    private const int MaxHeatRows = 60;

    public static JsonObject Describe(ImmutableArray<Marker> markers, IReadOnlyList<string> names)
    {
        Marker[][] ranked = [.. markers.Chunk(names.Count)];
        Marker[][] byColumn = Array.ConvertAll(ranked, cluster => cluster.OrderBy(marker => marker.Column).ToArray());
        Marker[][] highlights = Array.ConvertAll(ranked, Highlights);
        bool drawCurves = names.Count is > 1 and <= MaxCurveColumns && markers.Length <= MaxCurvePoints;
        return new JsonObject
        {
            ["names"] = drawCurves ? names.ToJsonArray(name => Caption.Shorten(name)) : [],
            ["curves"] = drawCurves ? byColumn.ToJsonArray(Curve) : [],
            ["highlights"] = highlights.ToJsonArray(cluster => cluster.ToJsonArray(Highlight)),
            ["heat"] = HeatColumns(highlights).ToJsonArray(HeatRow),
        };

        JsonObject Highlight(Marker marker) =>
            new()
            {
                ["name"] = Caption.Shorten(names[marker.Column]),
                ["mean"] = Summary.FiniteOrNull(marker.MeanInside),
                ["outside"] = Summary.FiniteOrNull(marker.MeanOutside),
            };

        JsonObject HeatRow(int column) =>
            new()
            {
                ["name"] = Caption.Shorten(names[column]),
                ["effects"] = byColumn.ToJsonArray(cluster =>
                    Summary.FiniteOrNull(Math.Round(cluster[column].Effect, 2))
                ),
            };
    }

    private static JsonArray Curve(Marker[] cluster) =>
        cluster.ToJsonArray(marker => Summary.FiniteOrNull(marker.MeanInside));

    private static Marker[] Highlights(Marker[] cluster) =>
        [
            .. cluster
                .Where(marker => Math.Abs(marker.Effect) > 0)
                .OrderByDescending(marker => Math.Abs(marker.Effect))
                .Take(MaxHighlights),
        ];

    /// <summary>Each cluster's first few highlights, as many as the page has room for.</summary>
    private static IEnumerable<int> HeatColumns(Marker[][] highlights)
    {
        int rows = Math.Min(MaxHeatRows, MaxHeatCells / highlights.Length);
        int each = Math.Max(1, rows / highlights.Length);
        return highlights
            .SelectMany(cluster => cluster.Take(each))
            .Select(marker => marker.Column)
            .Distinct()
            .Take(rows);
    }
}
