using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>Each cluster's strongest markers, a heat map of them, and their values for the map.</summary>
internal static class MarkerData
{
    private const int MaxRaised = 5;
    private const int MaxLowered = 3;

    /// <summary>Cohen's "small" effect.</summary>
    private const double MinEffect = 0.2;

    private const int MaxHeatRows = 30;

    /// <summary>Null without the attributes.</summary>
    public static JsonObject? Describe(FitRun run, int[] shown)
    {
        if (run.Markers is not ImmutableArray<Marker> markers)
        {
            return null;
        }

        string[] names = run.Data!.ShownNames;
        Marker[][] byCluster = [.. markers.Chunk(names.Length)];
        Marker[][] raised = Array.ConvertAll(byCluster, cluster => Strongest(cluster, sign: 1, MaxRaised));
        Marker[][] lowered = Array.ConvertAll(byCluster, cluster => Strongest(cluster, sign: -1, MaxLowered));
        int[] raisedRows = HeatColumns(raised);
        int[] loweredRows = [.. HeatColumns(lowered).Except(raisedRows)];

        // The map may not have room for all, so every cluster's best come first.
        Marker[][] lists = [.. raised, .. lowered];
        IEnumerable<(int Rank, Marker Marker)> ranked = lists.SelectMany(list => list.Index());
        int[] columns = [.. ranked.OrderBy(entry => entry.Rank).Select(entry => entry.Marker.Column).Distinct()];
        var placeOfColumn = columns.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        ILookup<int, Marker> heat = markers
            .Where(marker => placeOfColumn.ContainsKey(marker.Column))
            .ToLookup(marker => marker.Column);
        return new JsonObject
        {
            ["names"] = columns.ToJsonArray(column => Caption.Shorten(names[column])),
            ["values"] = MarkerValues.Describe(run, columns, shown),
            ["raised"] = raised.ToJsonArray(cluster => cluster.ToJsonArray(Listing)),
            ["lowered"] = lowered.ToJsonArray(cluster => cluster.ToJsonArray(Listing)),
            ["raisedRows"] = raisedRows.ToJsonArray(HeatRow),
            ["loweredRows"] = loweredRows.ToJsonArray(HeatRow),
        };

        JsonObject Listing(Marker marker) =>
            new()
            {
                ["marker"] = placeOfColumn[marker.Column],
                ["mean"] = Summary.FiniteOrNull(marker.MeanInside),
                ["outside"] = Summary.FiniteOrNull(marker.MeanOutside),
            };

        JsonObject HeatRow(int column) =>
            new()
            {
                ["marker"] = placeOfColumn[column],
                ["effects"] = heat[column].ToJsonArray(marker => Summary.FiniteOrNull(Math.Round(marker.Effect, 2))),
            };
    }

    private static Marker[] Strongest(Marker[] cluster, int sign, int count) =>
        [
            .. cluster
                .Where(marker => sign * marker.Effect >= MinEffect)
                .OrderByDescending(marker => sign * marker.Effect)
                .Take(count),
        ];

    /// <summary>Each cluster's first few, as many as the heat map has room for.</summary>
    private static int[] HeatColumns(Marker[][] strongest)
    {
        int each = Math.Max(1, MaxHeatRows / strongest.Length);
        IEnumerable<int> columns = strongest.SelectMany(cluster => cluster.Take(each)).Select(marker => marker.Column);
        return [.. columns.Distinct().Take(MaxHeatRows)];
    }
}
