using System.Collections.Immutable;
using Gfl.Cli.Input;
using Gfl.Cli.Results;

namespace Gfl.Cli.Output;

/// <summary>markers.csv and levels.csv.</summary>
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

    public static void WriteLevels(Stream stream, FitRun run)
    {
        var nodes = NodeResults.Of(run);
        ImmutableArray<int>[] levels = [.. run.Levels.Select(run.Result.ClustersAt)];
        nodes.WriteTable(stream, run.Levels.Select(level => $"k{level}"), (csv, node) =>
        {
            foreach (ImmutableArray<int> clusters in levels)
            {
                csv.Number(clusters[node]);
            }
        });
    }
}
