using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Graphs;

/// <summary>A graph as its file gives it, before its nodes are joined to the rows of a table.</summary>
/// <param name="path">The file.</param>
/// <param name="ids">Null when nodes are known only by position.</param>
/// <param name="declaredNodes">The number of nodes, if the file lists them all in an order of its own.</param>
internal sealed class EdgeSet(string path, NodeIds? ids, int? declaredNodes = null)
{
    private readonly List<int> sources = [];
    private readonly List<int> targets = [];
    private readonly List<float> weights = [];

    public string Path => path;

    public NodeIds? Ids => ids;

    public int? DeclaredNodes => declaredNodes;

    /// <summary>Whether the first edge could also be a header with unusual names.</summary>
    public bool FirstMayBeHeader { get; init; }

    /// <summary>The table column that the file says its ids come from.</summary>
    public string? IdColumn { get; set; }

    /// <summary>Where the edges came from, for people.</summary>
    public string Source
    {
        get => field ?? path;
        private set;
    }

    public EdgeSet DescribedAs(string source)
    {
        Source = source;
        return this;
    }

    public void Add(int source, int target, double weight, long line)
    {
        if (!(weight >= 0 && float.IsFinite((float)weight)))
        {
            throw InputFile.Error(
                path,
                line,
                $"the edge from {NameOf(source)} to {NameOf(target)} has the weight {weight}, but weights must be finite and not negative"
            );
        }

        sources.Add(source);
        targets.Add(target);
        weights.Add((float)weight);
    }

    /// <summary>Whether a node is an end of any edge but the first.</summary>
    public bool IsUsedAfterFirst(int node) => sources.IndexOf(node, 1) >= 0 || targets.IndexOf(node, 1) >= 0;

    /// <summary>Renumbers the nodes, and drops the edges of those whose row is -1.</summary>
    public Graph ToGraph(int nodes, int[] rowOfNode)
    {
        int[] from = new int[sources.Count],
            to = new int[sources.Count];
        float[] kept = new float[sources.Count];
        int count = 0;
        for (int edge = 0; edge < sources.Count; edge++)
        {
            (from[count], to[count], kept[count]) = (rowOfNode[sources[edge]], rowOfNode[targets[edge]], weights[edge]);
            count += from[count] >= 0 && to[count] >= 0 ? 1 : 0;
        }

        return Graph.FromEdges(nodes, from.AsSpan(0, count), to.AsSpan(0, count), kept.AsSpan(0, count));
    }

    private string NameOf(int node) => ids is null ? $"row {node + 1}" : Phrase.Quote(ids.Names[node]);
}
