namespace Gfl.Admm.Regions;

/// <summary>The nodes that are to be divided, and the rules for it.</summary>
/// <param name="Graph">Their edges.</param>
/// <param name="Own">Each node's own evidence, on which a division is scored.</param>
/// <param name="Smooth">Their priors, along which a cluster is cut in two.</param>
/// <param name="Minimums">What each cluster must hold.</param>
/// <param name="Contiguous">Whether each must be connected.</param>
internal sealed record Regionalisation(
    Graph Graph,
    FloatMatrix Own,
    FloatMatrix Smooth,
    Minimums Minimums,
    bool Contiguous
)
{
    public int Nodes => Graph.Nodes;

    /// <summary>These nodes alone, numbered in their order.</summary>
    public Regionalisation Among(int[] nodes) =>
        nodes.Length == Nodes
            ? this
            : new(Graph.Induced(nodes), Own.Select(nodes), Smooth.Select(nodes), Minimums.Among(nodes), Contiguous);

    /// <summary>
    /// The clusters as leaves to merge. If they must be connected, each connected part is a leaf, and merges only
    /// along edges.
    /// </summary>
    public RegionMerger Merger(int[] labels)
    {
        return MergerOfWhole(Contiguous ? Graph.ConnectedGroups(IsWithinCluster) : Labels.BySize(labels));

        bool IsWithinCluster(int edge)
        {
            (int source, int target) = Graph.GetEdge(edge);
            return labels[source] == labels[target];
        }
    }

    /// <param name="leaves">Numbered from 0 without gaps.</param>
    public RegionMerger MergerOfWhole(int[] leaves)
    {
        var merger = new RegionMerger(Own, leaves, Minimums);
        foreach ((int first, int second) in Borders(leaves, merger.Count))
        {
            merger.AddBorder(first, second);
        }

        return merger;
    }

    /// <summary>
    /// The pairs of clusters between which nodes may pass, with repeats and clusters paired with themselves.
    /// </summary>
    public IEnumerable<(int First, int Second)> Borders(int[] labels, int count) =>
        Contiguous ? AlongEdges(labels) : AllPairs(count);

    private static IEnumerable<(int, int)> AllPairs(int count) =>
        Enumerable.Range(0, count).SelectMany(first => Enumerable.Range(first, count - first), (a, b) => (a, b));

    private IEnumerable<(int, int)> AlongEdges(int[] leaves) =>
        Graph.EdgeEnds.Select(edge => (leaves[edge.Source], leaves[edge.Target]));
}
