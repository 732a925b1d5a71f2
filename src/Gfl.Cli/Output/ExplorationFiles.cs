using System.Collections.Immutable;
using Gfl.Cli.Results;
using Gfl.IO;

namespace Gfl.Cli.Output;

/// <summary>markers.csv, levels.csv and clusterings.csv.</summary>
internal static class ExplorationFiles
{
    /// <summary>A float's precision, and far quicker to write than the shortest exact form of a double.</summary>
    private const string Digits = "G7";

    public static void WriteMarkers(Stream stream, ImmutableArray<Marker> markers, Dataset data)
    {
        string[] names = data.ShownNames;
        bool showsSymbols = !names.SequenceEqual(data.Attributes.Names);
        string[] header = ["cluster", "rank", "attribute", "mean_inside", "mean_outside", "effect"];
        using var csv = new CsvWriter(stream, showsSymbols ? [.. header, "attribute_id"] : header);
        foreach ((int place, Marker marker) in markers.Index())
        {
            csv.Number(marker.Cluster).Number((place % names.Length) + 1).Text(names[marker.Column]);
            foreach (double figure in (ReadOnlySpan<double>)[marker.MeanInside, marker.MeanOutside, marker.Effect])
            {
                csv.NumberOrEmpty(figure, Digits);
            }

            if (showsSymbols)
            {
                csv.Text(data.Attributes.Names[marker.Column]);
            }

            csv.EndRow();
        }
    }

    public static void WriteLevels(Stream stream, FitRun run) =>
        WriteColumns(stream, run, run.Levels, [.. run.Levels.Select(run.Result.ClustersAt)]);

    public static void WriteClusterings(Stream stream, FitRun run) =>
        WriteColumns(stream, run, run.ListedCounts, run.Result.Clusterings);

    private static void WriteColumns(
        Stream stream,
        FitRun run,
        IEnumerable<int> counts,
        ImmutableArray<ImmutableArray<int>> clusterings
    )
    {
        var nodes = NodeResults.Of(run);
        nodes.WriteTable(stream, counts.Select(k => $"k{k}"), (csv, node) =>
        {
            foreach (ImmutableArray<int> clusters in clusterings)
            {
                csv.Number(clusters[node]);
            }
        });
    }
}
