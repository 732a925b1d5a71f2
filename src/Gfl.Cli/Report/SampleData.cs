using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>How many nodes each sample has in each cluster.</summary>
internal static class SampleData
{
    /// <summary>More would not be read, and a figure of them is too tall for a browser.</summary>
    private const int MaxSamples = 200;

    /// <summary>Each node's sample, batch or slide. Null if the input names none.</summary>
    public static IReadOnlyList<string>? OfNodes(FitRun run) => run.Samples ?? run.Coordinates?.Groups;

    public static JsonArray Describe(FitRun run)
    {
        OrderedDictionary<string, int[]> countsOfSample = [];
        foreach ((int node, string sample) in (OfNodes(run) ?? []).Index())
        {
            if (!countsOfSample.TryGetValue(sample, out int[]? counts))
            {
                if (countsOfSample.Count == MaxSamples)
                {
                    return [];
                }

                counts = countsOfSample[sample] = new int[run.Result.K];
            }

            counts[run.Result.Clusters[node]]++;
        }

        return countsOfSample.ToJsonArray(sample => new JsonObject
        {
            ["name"] = Caption.Shorten(sample.Key),
            ["counts"] = sample.Value.ToJsonNumbers(),
        });
    }
}
