using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>What the report's slider shows: the nested levels, and the full clusterings of a list of k.</summary>
internal static class SliderData
{
    public static JsonObject Describe(FitRun run, int[] shown)
    {
        FitResult result = run.Result;

        // The levels are nested, so a node's finest cluster tells all its others.
        ImmutableArray<int> finest = result.ClustersAt(result.Levels[^1]);
        int[] finestSizes = Sizes(finest);
        int[] firstNodes = [.. Enumerable.Range(0, finestSizes.Length).Select(cluster => finest.IndexOf(cluster))];
        return new JsonObject
        {
            ["finest"] = OfNodes(finest, shown),
            ["finestSizes"] = finestSizes.ToJsonNumbers(),
            ["levels"] = result.Levels.ToJsonArray(k => new JsonObject
            {
                ["k"] = k,
                ["parents"] = OfNodes(result.ClustersAt(k), firstNodes),
            }),
            ["listed"] = run
                .ListedCounts.Zip(result.Clusterings)
                .Skip(1)
                .ToJsonArray(listed => new JsonObject
                {
                    ["k"] = listed.First,
                    ["clusters"] = OfNodes(listed.Second, shown),
                    ["sizes"] = Sizes(listed.Second).ToJsonNumbers(),
                }),
        };
    }

    private static JsonNode OfNodes(ImmutableArray<int> clusters, int[] nodes) =>
        nodes.Select(node => clusters[node]).ToJsonNumbers();

    private static int[] Sizes(ImmutableArray<int> clusters) =>
        [.. clusters.CountBy(cluster => cluster).OrderBy(size => size.Key).Select(size => size.Value)];
}
