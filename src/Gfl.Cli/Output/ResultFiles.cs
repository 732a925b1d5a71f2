using System.Collections.Immutable;
using Gfl.Cli.Commands;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Report;

namespace Gfl.Cli.Output;

/// <summary>The files that a fit or a prediction leaves in --out.</summary>
internal static class ResultFiles
{
    /// <summary>Those with a row for each node, which are all that a prediction writes.</summary>
    public static readonly string[] OfNodes = ["clusters.csv", "embedding.csv", "clusters.geojson"];

    public static readonly string[] Names = [.. OfNodes, "summary.json", "model.gfl", "report.html"];

    public static void Write(OutputFolder folder, FitRun run, bool withReport)
    {
        FitResult result = run.Result;
        StageNodes(folder, run.Ids, run.Data?.Places, result.Clusters, result.Confidence, result.Embedding);
        folder.Stage("summary.json", stream => Summary.Write(stream, run));
        folder.Stage("model.gfl", result.Model.WithNodeNames(run.Ids).Save);
        if (withReport)
        {
            folder.Stage("report.html", stream => HtmlReport.Write(stream, run));
        }

        folder.Commit();
    }

    public static void StageNodes(
        OutputFolder folder,
        IReadOnlyList<string> ids,
        Places? places,
        ImmutableArray<int> clusters,
        ImmutableArray<float> confidence,
        ImmutableArray<float> embedding
    )
    {
        folder.Stage("clusters.csv", stream =>
        {
            using var csv = new CsvWriter(stream, ["node", "cluster", "confidence"]);
            for (int node = 0; node < ids.Count; node++)
            {
                csv.Text(ids[node]).Number(clusters[node]).Number(MathF.Round(confidence[node], 4)).EndRow();
            }
        });
        folder.Stage("embedding.csv", stream => WriteEmbedding(stream, ids, embedding.AsSpan()));
        if (places is { Shapes: not null })
        {
            folder.Stage("clusters.geojson", stream => GeoJsonOutput.Write(stream, ids, places, clusters, confidence));
        }
    }

    private static void WriteEmbedding(Stream stream, IReadOnlyList<string> ids, ReadOnlySpan<float> embedding)
    {
        int dimensions = embedding.Length / ids.Count;
        using var csv = new CsvWriter(
            stream,
            ["node", .. Enumerable.Range(1, dimensions).Select(dimension => $"mu{dimension}")]
        );
        for (int node = 0; node < ids.Count; node++)
        {
            csv.Text(ids[node]);
            foreach (float value in embedding.Slice(node * dimensions, dimensions))
            {
                csv.Number(value);
            }

            csv.EndRow();
        }
    }
}
