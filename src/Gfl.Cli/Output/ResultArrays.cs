using System.Collections.Immutable;
using Gfl.Cli.Results;

namespace Gfl.Cli.Output;

/// <summary>results.npz: what the CSV files would hold, unrounded.</summary>
internal static class ResultArrays
{
    public static void WritePrediction(Stream stream, NodeResults nodes)
    {
        using var npz = new NpzWriter(stream);
        AddNodes(npz, nodes);
    }

    public static void WriteFit(Stream stream, FitRun run)
    {
        using var npz = new NpzWriter(stream);
        AddNodes(npz, NodeResults.Of(run));
        npz.Add("levels", run.Levels.AsSpan());
        npz.Add<int>(
            "level_clusters",
            [.. run.Levels.SelectMany(level => run.Result.ClustersAt(level))],
            run.Ids.Count
        );
        if (run.ListedCounts.Length > 0)
        {
            npz.Add<int>("clusterings_k", run.ListedCounts);
            npz.Add<int>("clusterings", [.. run.Result.Clusterings.SelectMany(clusters => clusters)], run.Ids.Count);
        }

        if (run.Markers is ImmutableArray<Marker> markers)
        {
            npz.AddTexts("attribute", run.Data!.ShownNames);
            npz.AddTexts("attribute_id", run.Data.Attributes.Names);
            npz.Add<int>("marker_cluster", [.. markers.Select(marker => marker.Cluster)]);
            npz.Add<int>("marker_attribute", [.. markers.Select(marker => marker.Column)]);
            npz.Add<double>("mean_inside", [.. markers.Select(marker => marker.MeanInside)]);
            npz.Add<double>("mean_outside", [.. markers.Select(marker => marker.MeanOutside)]);
            npz.Add<double>("effect", [.. markers.Select(marker => marker.Effect)]);
        }
    }

    private static void AddNodes(NpzWriter npz, NodeResults nodes)
    {
        npz.AddTexts("node", nodes.Ids);
        npz.Add<int>("row", nodes.SourceRows ?? [.. Enumerable.Range(0, nodes.Count)]);
        npz.Add("cluster", nodes.Clusters.AsSpan());
        npz.Add("confidence", nodes.Confidence.AsSpan());
        npz.Add("embedding", nodes.Embedding.AsSpan(), nodes.Dimensions);
        if (nodes.Samples is not null)
        {
            npz.AddTexts("sample", nodes.Samples);
        }
    }
}
