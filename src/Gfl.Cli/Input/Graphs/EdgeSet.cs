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

    public string Path { get; } = path;

    public NodeIds? Ids { get; } = ids;

    public int? DeclaredNodes { get; } = declaredNodes;

    /// <summary>Whether the first edge could also be a header with unusual names.</summary>
    public bool FirstMayBeHeader { get; init; }

    /// <summary>The table column that the file says its ids come from.</summary>
    public string? IdColumn { get; set; }

    /// <summary>Where the edges came from, for people.</summary>
    public string Description { get; set; } = path;

    public void Add(int source, int target, double weight = 1, long line = 0)
    {
        if (weight < 0 || !float.IsFinite((float)weight))
        {
            string cause = $"the edge from {NameOf(source)} to {NameOf(target)} has the weight {weight}";
            throw InputFile.Error(Path, line, $"{cause}, but weights must be finite and not negative");
        }

        sources.Add(source);
        targets.Add(target);
        weights.Add((float)weight);
    }

    /// <summary>Whether a node is an end of any edge but the first.</summary>
    public bool IsUsedAfterFirst(int node) =>
        sources.IndexOf(node, index: 1) >= 0 || targets.IndexOf(node, index: 1) >= 0;

    /// <summary>Renumbers the nodes, and drops the edges of those whose row is -1.</summary>
    public Graph ToGraph(int nodes, int[] rowOfNode)
    {
        int[] keptSources = new int[sources.Count];
        int[] keptTargets = new int[sources.Count];
        float[] keptWeights = new float[sources.Count];
        int kept = 0;
        for (int edge = 0; edge < sources.Count; edge++)
        {
            int source = rowOfNode[sources[edge]];
            int target = rowOfNode[targets[edge]];
            if (source >= 0 && target >= 0)
            {
                keptSources[kept] = source;
                keptTargets[kept] = target;
                keptWeights[kept] = weights[edge];
                kept++;
            }
        }

        return Graph.FromEdges(
            nodes,
            keptSources.AsSpan(0, kept),
            keptTargets.AsSpan(0, kept),
            keptWeights.AsSpan(0, kept)
        );
    }

    private string NameOf(int node) => Ids is null ? $"row {node + 1}" : Phrase.Quote(Ids.Names[node]);
}
