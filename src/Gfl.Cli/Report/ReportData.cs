using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>Everything that the page's scripts read.</summary>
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
            ["confidence"] = shown.Select(node => Percent(result.Confidence[node])).ToJsonNumbers(),
            ["slider"] = SliderData.Describe(run, shown),
            ["maps"] = MapData.Describe(run, shown),
            ["latent"] = LatentData.Describe(result, shown),
            ["markers"] = MarkerData.Describe(run, shown),
            ["series"] = SeriesData.Describe(run),
            ["samples"] = SampleData.Describe(run),
        };
    }

    /// <summary>All the nodes, or as large a random sample as keeps the page to a few MB.</summary>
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
        summary.Remove("warnings");
        summary.Remove("notes");
        summary.Remove("outliers");
        summary.Remove("samples");
        summary.Remove("batches");

        // Stability compares with clusterings that knew no constraints, and may differ for that reason alone.
        if (run.Result.Options.IsConstrained)
        {
            summary["cluster_stability"] = new JsonArray();
        }

        JsonArray residuals = summary["residuals"]!.AsArray();
        int surplus = Math.Max(0, residuals.Count - MaxResiduals);
        residuals.RemoveRange(0, surplus);
        return summary;
    }

    private static int Percent(float share) => (int)MathF.Round(100 * share);
}
