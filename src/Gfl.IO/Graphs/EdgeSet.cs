using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Graphs;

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

    /// <inheritdoc cref="EdgeListLayout.FirstMayBeHeader"/>
    public bool FirstMayBeHeader { get; init; }

    /// <summary>Whether the format numbers nodes from 0, as NumPy does.</summary>
    public bool CountsFromZero { get; init; }

    /// <summary>The table column that the file says its ids come from.</summary>
    public string? IdColumn { get; set; }

    /// <inheritdoc cref="TableSource.Origin"/>
    public string? Origin { get; set; }

    /// <summary>Where the edges came from, for people.</summary>
    public string Description { get; set; } = path;

    /// <summary>The names of its nodes: its ids, unless the format has others. Ask after the last edge.</summary>
    public IdCandidates Nodes
    {
        get => field ??= new IdCandidates(Path, [.. KeysOfIds()], DeclaredNodes);
        set;
    }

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

    /// <summary>What becomes of weights in an undirected graph without repeats.</summary>
    public IEnumerable<Notice> WeightNotices()
    {
        int weightless = weights.Count(weight => weight == 0);
        if (weightless > 0)
        {
            yield return Notice.Note("zero-weights", $"{Path}: edges of weight 0 were dropped, {weightless} in all.");
        }

        int reweighted = weights.TrueForAll(weight => weight == weights[0]) ? 0 : CountPairsWithSeveralWeights();
        if (reweighted > 0)
        {
            string pairs = $"{Path} gives some pairs of nodes several weights, {reweighted} in all";
            yield return Notice.Note("several-weights", $"{pairs}. Each keeps its largest.");
        }
    }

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

    private static long PairOf(int source, int target) =>
        ((long)Math.Min(source, target) << 32) | (uint)Math.Max(source, target);

    private IEnumerable<KeyColumn> KeysOfIds()
    {
        if (Ids is null)
        {
            yield break;
        }

        // numpy.savetxt writes node 1 as 1.000e+00.
        if (Ids.Names.Any(id => id.AsSpan().ContainsAny(".eE")) && Ids.Names.All(Cell.IsWhole))
        {
            yield return KeyOf([.. Ids.Names.Select(id => $"{Cell.Value(id):F0}")]);
        }

        yield return KeyOf(Ids.Names);
    }

    private KeyColumn KeyOf(IReadOnlyList<string> names)
    {
        bool firstStandsAlone = FirstMayBeHeader && targets[0] == 1 && !IsUsedAfterFirst(0) && !IsUsedAfterFirst(1);
        return new KeyColumn("its ids", KeyKind.Declared, names)
        {
            LineOf = Ids!.LineOf,
            Doubtful = firstStandsAlone ? 2 : 0,
        };
    }

    private bool IsUsedAfterFirst(int node) =>
        sources.IndexOf(node, index: 1) >= 0 || targets.IndexOf(node, index: 1) >= 0;

    private int CountPairsWithSeveralWeights()
    {
        const float Rounding = 1e-5f;
        long[] pairs = [.. sources.Zip(targets, PairOf)];
        float[] sorted = [.. weights];
        Array.Sort(pairs, sorted);
        return Enumerable
            .Range(1, pairs.Length - 1)
            .Where(edge => pairs[edge] == pairs[edge - 1])
            .Where(edge => Math.Abs(sorted[edge] - sorted[edge - 1]) > Rounding * sorted[edge])
            .DistinctBy(edge => pairs[edge])
            .Count();
    }

    private string NameOf(int node) => Ids is null ? $"row {node + 1}" : Wording.Quote(Ids.Names[node]);
}
