using System.Collections.Immutable;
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
    private const string MarkersName = "markers.csv";
    private const string LevelsName = "levels.csv";
    private const string SummaryName = "summary.json";
    private const string ReportName = "report.html";

    public static readonly string[] OfPrediction = [ClustersName, EmbeddingName, ShapesName];
    public static readonly string[] OfFit =
    [
        .. OfPrediction,
        MarkersName,
        LevelsName,
        SummaryName,
        ModelName,
        ReportName,
    ];

    public static void WriteFit(OutputFolder folder, FitRun run, bool withReport)
    {
        StageNodes(folder, NodeResults.Of(run));
        folder.Stage(LevelsName, stream => ExplorationFiles.WriteLevels(stream, run));
        if (run.Markers is ImmutableArray<Marker> markers)
        {
            folder.Stage(MarkersName, stream => ExplorationFiles.WriteMarkers(stream, markers, run.Data!));
        }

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

    private static void WriteClusters(Stream stream, NodeResults nodes) =>
        nodes.WriteTable(stream, ["cluster", "confidence"], (csv, node) =>
            csv.Number(nodes.Clusters[node]).Number(nodes.RoundedConfidence(node))
        );

    private static void WriteEmbedding(Stream stream, NodeResults nodes)
    {
        IEnumerable<string> dimensions = Enumerable.Range(1, nodes.Dimensions).Select(number => $"mu{number}");
        nodes.WriteTable(stream, dimensions, (csv, node) =>
        {
            foreach (float value in nodes.EmbeddingOf(node))
            {
                csv.Number(value);
            }
        });
    }
}
