using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>
/// The levels of the report's slider. They are nested, so a node's finest cluster tells all its others.
/// </summary>
internal static class LevelData
{
    public static JsonObject Describe(FitResult result, int[] shown)
    {
        ImmutableArray<int> finest = result.ClustersAt(result.Levels[^1]);
        var sizes = finest.CountBy(cluster => cluster).OrderBy(size => size.Key).ToList();
        int[] firstNodes = [.. sizes.Select(size => finest.IndexOf(size.Key))];
        return new JsonObject
        {
            ["counts"] = result.Levels.ToJsonNumbers(),
            ["finest"] = shown.Select(node => finest[node]).ToJsonNumbers(),
            ["sizes"] = sizes.Select(size => size.Value).ToJsonNumbers(),
            ["parents"] = result.Levels.Select(result.ClustersAt).ToJsonArray(Parents),
        };

        JsonNode Parents(ImmutableArray<int> clusters) => firstNodes.Select(node => clusters[node]).ToJsonNumbers();
    }
}
