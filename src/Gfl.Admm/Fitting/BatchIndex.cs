namespace Gfl.Admm.Fitting;

/// <summary>Which batch each node is in.</summary>
/// <param name="Names">In the order of their first nodes.</param>
/// <param name="OfNode">A place among the names.</param>
internal sealed record BatchIndex(string[] Names, int[] OfNode)
{
    /// <summary>A few stray edges do no harm.</summary>
    private const double MaxCrossingShare = 0.01;

    public int Count => Names.Length;

    /// <summary>Null for a table without batches.</summary>
    public static BatchIndex? Of(AttributeTable table)
    {
        if (table.Batches.Count == 0)
        {
            return null;
        }

        string[] names = [.. table.Batches.Distinct()];
        var numbers = names.Index().ToDictionary(name => name.Item, name => name.Index);
        return new BatchIndex(names, [.. table.Batches.Select(name => numbers[name])]);
    }

    /// <summary>Slides whose coordinates overlap are joined by such edges, which then blur both.</summary>
    public IEnumerable<Notice> Crossings(Graph graph)
    {
        int crossing = graph.EdgeEnds.Count(edge => OfNode[edge.Source] != OfNode[edge.Target]);
        if (crossing > MaxCrossingShare * graph.Edges)
        {
            yield return Notice.Warning(
                "graph-crosses-batches",
                $"{crossing} of the {graph.Edges} edges join different batches. If the batches are separate slides, "
                    + "build the graph within each. If they are regions or kinds of node, do not name them as batches."
            );
        }
    }

    /// <summary>The nodes of each batch, rising.</summary>
    public int[][] Members() => Labels.Members(OfNode, Count);

    /// <summary>Those of them that have attributes.</summary>
    public int[][] Members(float[] observed) =>
        Array.ConvertAll(Members(), nodes => Array.FindAll(nodes, node => observed[node] > 0));
}
