using Gfl.Admm.Numerics;

namespace Gfl.Admm.Clusters;

/// <summary>Enforces contiguity and a minimum size, by cutting clusters into pieces and merging those again.</summary>
internal static class RegionConstraints
{
    public static int[] Apply(Graph graph, FloatMatrix points, int[] labels, FitOptions options, List<string> warnings)
    {
        if (!options.Contiguous && options.MinSize <= 1)
        {
            return labels;
        }

        int[] clusters = Labels.BySize(labels);
        int wanted = clusters.Max() + 1;
        RegionMerger merger = options.Contiguous
            ? ConnectedPieces(graph, points, clusters)
            : WholeClusters(points, clusters);
        merger.AbsorbSmallerThan(options.MinSize);
        merger.MergeDownTo(wanted);

        int[] regions = Labels.BySize(merger.RegionOfEachNode());
        warnings.AddRange(Shortfalls(Labels.Sizes(regions), wanted, options.MinSize));
        return regions;
    }

    /// <summary>Each connected part of a cluster is a piece, and may merge only along the graph's edges.</summary>
    private static RegionMerger ConnectedPieces(Graph graph, FloatMatrix points, int[] clusters)
    {
        int[] pieces = graph.ConnectedGroups(IsWithinCluster);
        var merger = new RegionMerger(points, pieces);
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            merger.AddBorder(pieces[source], pieces[target]);
        }

        return merger;

        bool IsWithinCluster(int edge)
        {
            (int source, int target) = graph.GetEdge(edge);
            return clusters[source] == clusters[target];
        }
    }

    /// <summary>Each cluster is a piece, and may merge with any other.</summary>
    private static RegionMerger WholeClusters(FloatMatrix points, int[] clusters)
    {
        var merger = new RegionMerger(points, clusters);
        for (int first = 0; first < merger.Count; first++)
        {
            for (int second = first + 1; second < merger.Count; second++)
            {
                merger.AddBorder(first, second);
            }
        }

        return merger;
    }

    private static IEnumerable<string> Shortfalls(int[] sizes, int wanted, int minSize)
    {
        int count = sizes.Length;
        if (count > wanted)
        {
            yield return $"There are {count} regions, not {wanted}, "
                + "because the graph falls into that many unconnected parts.";
        }

        if (count < wanted)
        {
            yield return $"There are {count} clusters, not {wanted}, "
                + $"because the others had fewer than {minSize} nodes.";
        }

        if (sizes.Min() < minSize)
        {
            yield return $"Some regions have fewer than {minSize} nodes, because no edge joins them to the rest.";
        }
    }
}
