namespace Gfl.Admm.Regions;

/// <summary>The nodes that are to be divided, and the rules for it.</summary>
/// <param name="Own">Each node's own evidence, on which a division is scored.</param>
/// <param name="Smooth">Their priors, along which a cluster is cut in two.</param>
internal sealed record Regionalisation(
    Graph Graph,
    FloatMatrix Own,
    FloatMatrix Smooth,
    Minimums Minimums,
    bool Contiguous
)
{
    public int Nodes => Graph.Nodes;

    public CancellationToken Cancellation { get; init; }

    /// <summary>These nodes alone, numbered in their order.</summary>
    public Regionalisation Among(int[] nodes) =>
        nodes.Length == Nodes
            ? this
            : this with
            {
                Graph = Graph.Induced(nodes),
                Own = Own.Select(nodes),
                Smooth = Smooth.Select(nodes),
                Minimums = Minimums.Among(nodes),
            };

    /// <summary>The clusters as leaves to merge. If they must be connected, each connected part is a leaf.</summary>
    public RegionMerger Merger(int[] labels)
    {
        bool IsWithinCluster(int edge) => labels[Graph.GetEdge(edge).Source] == labels[Graph.GetEdge(edge).Target];
        return new RegionMerger(this, Contiguous ? Graph.ConnectedGroups(IsWithinCluster) : Labels.BySize(labels));
    }

    /// <summary>For each cluster, the others that it may trade nodes with.</summary>
    public HashSet<int>[] Borders(int[] labels, int count)
    {
        IEnumerable<int> all = Enumerable.Range(0, count);
        HashSet<int>[] borders = [.. all.Select(cluster => Contiguous ? [] : all.Except([cluster]).ToHashSet())];
        foreach ((int source, int target) in Contiguous ? Graph.EdgeEnds : [])
        {
            Cancellation.ThrowIfCancellationRequested();
            if (labels[source] != labels[target])
            {
                borders[labels[source]].Add(labels[target]);
                borders[labels[target]].Add(labels[source]);
            }
        }

        return borders;
    }
}
