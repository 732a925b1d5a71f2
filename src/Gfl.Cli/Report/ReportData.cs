using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>Everything that report.js reads.</summary>
internal static class ReportData
{
    private const int MaxNodes = 100_000;
    private const int MaxIdBytes = 2_400_000;
    private const int MaxResiduals = 2000;

    public static JsonObject Describe(FitRun run)
    {
        FitResult result = run.Result;
        int[] shown = NodesToShow(run.Ids);
        return new JsonObject
        {
            ["summary"] = ShortSummary(run),
            ["command"] = run.Command,
            ["ids"] = shown.ToJsonArray(node => Caption.Shorten(run.Ids[node])),
            ["clusters"] = shown.Select(node => result.Clusters[node]).ToJsonNumbers(),
            ["confidence"] = shown.Select(node => Percent(result.Confidence[node])).ToJsonNumbers(),
            ["levels"] = LevelData.Describe(result, shown),
            ["maps"] = MapData.Describe(
                result.Model.Graph,
                run.Coordinates,
                run.Samples ?? run.Coordinates?.Groups,
                shown
            ),
            ["latent"] = LatentData.Describe(result, shown),
            ["profiles"] = run.Markers is ImmutableArray<Marker> markers
                ? ProfileData.Describe(markers, run.Data!.ShownNames)
                : null,
        };
    }

    /// <summary>All the nodes, or as large a random sample as keeps the page under 10 MB.</summary>
    private static int[] NodesToShow(IReadOnlyList<string> ids)
    {
        int[] shuffled = [.. Enumerable.Range(0, ids.Count)];
        new Random(Seed: 1).Shuffle(shuffled);

        List<int> shown = [];
        long idBytes = 0;
        foreach (int node in shuffled.Take(MaxNodes))
        {
            idBytes += JsonEncodedText.Encode(Caption.Shorten(ids[node])).EncodedUtf8Bytes.Length;
            if (idBytes > MaxIdBytes)
            {
                break;
            }

            shown.Add(node);
        }

        shown.Sort();
        return [.. shown];
    }

    /// <summary>Less what differs between equal runs, and what can grow without limit.</summary>
    private static JsonObject ShortSummary(FitRun run)
    {
        JsonObject summary = Summary.Describe(run);
        summary.Remove("timings");
        summary.Remove("columns_used");
        summary.Remove("decisions");
        summary.Remove("notices");
        summary.Remove("outliers");
        summary.Remove("samples");
        summary.Remove("batches");

        JsonArray residuals = summary["residuals"]!.AsArray();
        int surplus = Math.Max(0, residuals.Count - MaxResiduals);
        residuals.RemoveRange(0, surplus);
        return summary;
    }

    private static int Percent(float share) => (int)MathF.Round(100 * share);
}
