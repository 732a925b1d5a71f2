using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Gfl.Cli.Output;

namespace Gfl.Cli.Report;

/// <summary>report.html: a page, its script and its data in one file. Users' text travels only as JSON, which the script shows as text.</summary>
internal static class HtmlReport
{
    private const int MostNodes = 100_000;
    private const int MostIdBytes = 2_400_000;
    private const int MostResiduals = 2000;

    public static void Write(Stream stream, FitRun run)
    {
        string[] page = Resource("report.html")
            .Replace("/*script*/", Resource("painters.js") + Resource("report.js"), StringComparison.Ordinal)
            .Split("/*data*/");
        stream.Write(Encoding.UTF8.GetBytes(page[0]));

        // This encoder escapes every character that HTML gives a meaning to.
        using (var json = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }))
        {
            Describe(run).WriteTo(json);
        }

        stream.Write(Encoding.UTF8.GetBytes(page[1]));
    }

    public static JsonNode Numbers(IEnumerable<int> values) => JsonNode.Parse($"[{string.Join(',', values)}]")!;

    public static string Shorten(string text) =>
        text.Length <= 60 ? text : $"{text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)]}...";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static JsonObject Describe(FitRun run)
    {
        FitResult result = run.Result;
        int[] shown = Sample(run.Ids);
        int latent = result.Embedding.Length / run.Ids.Count;
        JsonObject summary = Summary.Describe(run);
        summary.Remove("timings");
        summary.Remove("columns_used");
        summary["residuals"]!.AsArray().RemoveRange(0, Math.Max(0, result.Residuals.Length - MostResiduals));
        return new()
        {
            ["summary"] = summary,
            ["command"] = run.Command,
            ["ids"] = new JsonArray([.. shown.Select(node => (JsonNode)Shorten(run.Ids[node]))]),
            ["clusters"] = Numbers(shown.Select(node => result.Clusters[node])),
            ["confidence"] = Numbers(shown.Select(node => (int)MathF.Round(100 * result.Confidence[node]))),
            ["map"] = MapData.Describe(result.Model.Graph, run.Data?.Places, shown),
            ["latent"] = new JsonArray([
                .. Enumerable
                    .Range(0, latent)
                    .Select(k =>
                        (
                            Name: $"mu{k + 1}",
                            Values: Array.ConvertAll(shown, node => result.Embedding[(node * latent) + k])
                        )
                    )
                    .OrderByDescending(axis => Separation(axis.Values, shown.Select(node => result.Clusters[node])))
                    .Take(3)
                    .Select(axis => Quantise(axis.Name, axis.Values)),
            ]),
            ["profiles"] = run.Profiles?.Describe(),
        };
    }

    /// <summary>All the nodes, or as large a random sample as keeps the page under 10 MB.</summary>
    private static int[] Sample(IReadOnlyList<string> ids)
    {
        int[] nodes = [.. Enumerable.Range(0, ids.Count)];
        new Random(1).Shuffle(nodes);
        long bytes = 0;
        return
        [
            .. nodes
                .Take(MostNodes)
                .TakeWhile(node =>
                    (bytes += JsonEncodedText.Encode(Shorten(ids[node])).EncodedUtf8Bytes.Length) <= MostIdBytes
                )
                .Order(),
        ];
    }

    /// <summary>The sum of squares between clusters, by which the most telling dimensions are chosen.</summary>
    private static double Separation(float[] values, IEnumerable<int> clusters)
    {
        double mean = values.Average();
        return clusters
            .Zip(values)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .Sum(cluster => cluster.Count() * Math.Pow(cluster.Average() - mean, 2));
    }

    private static JsonObject Quantise(string name, float[] values)
    {
        double least = values.Min(),
            step = Math.Max(values.Max() - least, 1e-12) / 999;
        return new()
        {
            ["name"] = name,
            ["least"] = least,
            ["step"] = step,
            ["levels"] = Numbers(values.Select(value => (int)Math.Round((value - least) / step))),
        };
    }
}
