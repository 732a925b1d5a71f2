using System.Collections.Immutable;
using Gfl.Cli.Report;
using Gfl.Cli.Results;
using Gfl.IO.Spatial;

namespace Gfl.Cli.Output;

/// <summary>The files that a fit or a prediction leaves in --out.</summary>
internal static class ResultFiles
{
    public const string ModelName = "model.gfl";

    private const string ClustersName = "clusters.csv";
    private const string EmbeddingName = "embedding.csv";
    private const string ShapesName = "clusters.geojson";
    private const string MarkersName = "markers.csv";
    private const string LevelsName = "levels.csv";
    private const string ClusteringsName = "clusterings.csv";
    private const string ArraysName = "results.npz";
    private const string SummaryName = "summary.json";
    private const string ReportName = "report.html";

    public static readonly string[] OfPrediction = [ClustersName, EmbeddingName, ShapesName, ArraysName];
    public static readonly string[] OfFit =
    [
        .. OfPrediction,
        MarkersName,
        LevelsName,
        ClusteringsName,
        SummaryName,
        ModelName,
        ReportName,
    ];

    public static bool HasClusters(string folder) =>
        File.Exists(Path.Combine(folder, ClustersName)) || File.Exists(Path.Combine(folder, ArraysName));

    /// <param name="folder">Gets the files, and is left to commit.</param>
    /// <param name="run">The fit.</param>
    /// <param name="withReport">Whether report.html is among them.</param>
    /// <param name="threads">How many files may be written at a time.</param>
    /// <param name="asArrays">Whether results.npz takes the place of the tables.</param>
    public static void StageFit(OutputFolder folder, FitRun run, bool withReport, int threads, bool asArrays)
    {
        // The slowest come first, so that the threads end together.
        List<OutputFile> files = withReport ? [new(ReportName, stream => HtmlReport.Write(stream, run))] : [];
        files.AddRange(asArrays ? [new(ArraysName, stream => ResultArrays.WriteFit(stream, run))] : TablesOf(run));
        files.Add(new(ModelName, stream => run.Result.Model.WithNodeNames(run.Ids).Save(stream)));
        files.Add(new(SummaryName, stream => Summary.Write(stream, run)));
        folder.Stage(files, threads);
    }

    public static void WritePrediction(OutputFolder folder, NodeResults nodes, bool asArrays)
    {
        OutputFile arrays = new(ArraysName, stream => ResultArrays.WritePrediction(stream, nodes));
        folder.Stage(asArrays ? [arrays] : [.. OfNodes(nodes)], threads: 1);
        folder.Commit();
    }

    private static List<OutputFile> TablesOf(FitRun run)
    {
        List<OutputFile> tables =
        [
            .. OfNodes(NodeResults.Of(run)),
            new(LevelsName, stream => ExplorationFiles.WriteLevels(stream, run)),
        ];
        if (run.ListedCounts.Length > 0)
        {
            tables.Add(new(ClusteringsName, stream => ExplorationFiles.WriteClusterings(stream, run)));
        }

        if (run.Markers is ImmutableArray<Marker> markers)
        {
            tables.Add(new(MarkersName, stream => ExplorationFiles.WriteMarkers(stream, markers, run.Data!)));
        }

        return tables;
    }

    private static IEnumerable<OutputFile> OfNodes(NodeResults nodes)
    {
        yield return new OutputFile(EmbeddingName, stream => WriteEmbedding(stream, nodes));
        yield return new OutputFile(ClustersName, stream => WriteClusters(stream, nodes));
        if (nodes.Coordinates is NodeCoordinates { Shapes: not null } coordinates)
        {
            yield return new OutputFile(ShapesName, stream => GeoJsonOutput.Write(stream, nodes, coordinates));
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
