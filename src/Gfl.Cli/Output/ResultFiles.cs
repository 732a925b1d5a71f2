using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Report;
using Gfl.Cli.Results;

namespace Gfl.Cli.Output;

/// <summary>The files that a fit or a prediction leaves in --out.</summary>
internal static class ResultFiles
{
    public const string ClustersName = "clusters.csv";
    public const string ModelName = "model.gfl";

    private const string EmbeddingName = "embedding.csv";
    private const string ShapesName = "clusters.geojson";
    private const string SummaryName = "summary.json";
    private const string ReportName = "report.html";

    public static readonly string[] OfPrediction = [ClustersName, EmbeddingName, ShapesName];
    public static readonly string[] OfFit = [.. OfPrediction, SummaryName, ModelName, ReportName];

    public static void WriteFit(OutputFolder folder, FitRun run, bool withReport)
    {
        StageNodes(folder, NodeResults.Of(run));
        folder.Stage(SummaryName, stream => Summary.Write(stream, run));

        Model namedModel = run.Result.Model.WithNodeNames(run.Ids);
        folder.Stage(ModelName, namedModel.Save);
        if (withReport)
        {
            folder.Stage(ReportName, stream => HtmlReport.Write(stream, run));
        }

        folder.Commit();
    }

    public static void WritePrediction(OutputFolder folder, NodeResults nodes)
    {
        StageNodes(folder, nodes);
        folder.Commit();
    }

    private static void StageNodes(OutputFolder folder, NodeResults nodes)
    {
        folder.Stage(ClustersName, stream => WriteClusters(stream, nodes));
        folder.Stage(EmbeddingName, stream => WriteEmbedding(stream, nodes));
        if (nodes.Places is Places { Shapes: not null } places)
        {
            folder.Stage(ShapesName, stream => GeoJsonOutput.Write(stream, nodes, places));
        }
    }

    private static void WriteClusters(Stream stream, NodeResults nodes)
    {
        using var csv = new CsvWriter(stream, ["node", "cluster", "confidence"]);
        for (int node = 0; node < nodes.Count; node++)
        {
            csv.Text(nodes.Ids[node]).Number(nodes.Clusters[node]).Number(nodes.RoundedConfidence(node)).EndRow();
        }
    }

    private static void WriteEmbedding(Stream stream, NodeResults nodes)
    {
        IEnumerable<string> dimensions = Enumerable.Range(1, nodes.Dimensions).Select(number => $"mu{number}");
        using var csv = new CsvWriter(stream, ["node", .. dimensions]);
        for (int node = 0; node < nodes.Count; node++)
        {
            csv.Text(nodes.Ids[node]);
            foreach (float value in nodes.EmbeddingOf(node))
            {
                csv.Number(value);
            }

            csv.EndRow();
        }
    }
}
