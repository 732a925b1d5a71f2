using Gfl.Admm.Clusters;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm;

/// <summary>An immutable undirected graph on nodes numbered from 0.</summary>
public sealed class Graph
{
    private Graph(int nodes, int[] ends, float[] weights)
    {
        (Nodes, Ends, Weights) = (nodes, ends, weights);
        Offsets = new int[nodes + 1];
        Links = new int[2 * ends.Length];
        Link();
        int[] sizes = Labels.Sizes(ConnectedGroups(_ => true));
        Islands = sizes.Count(size => size == 1);
        Components = sizes.Length - Islands;
    }

    /// <summary>The number of nodes.</summary>
    public int Nodes { get; }

    /// <summary>The number of distinct edges.</summary>
    public int Edges => Weights.Length;

    /// <summary>The number of connected components with two or more nodes.</summary>
    public int Components { get; }

    /// <summary>The number of nodes without an edge.</summary>
    public int Islands { get; }

    /// <summary>How many of the given edges joined a node to itself and were dropped.</summary>
    public int LoopsDropped { get; private init; }

    /// <summary>How many of the given edges repeated another, in either direction.</summary>
    public int DuplicatesMerged { get; private init; }

    /// <summary>[edge][lower, higher], sorted, so the order of the input changes no result.</summary>
    internal int[] Ends { get; }

    internal float[] Weights { get; }

    /// <summary>With <see cref="Links"/>, the adjacency lists of <see cref="GraphView"/>.</summary>
    internal int[] Offsets { get; }

    internal int[] Links { get; }

    /// <summary>
    /// Copies an edge list. Direction is ignored, loops and edges of weight 0 are dropped, and a repeated edge is kept
    /// once with its largest weight.
    /// </summary>
    /// <param name="nodes">The number of nodes, at least 1.</param>
    /// <param name="sources">One end of each edge.</param>
    /// <param name="targets">The other end.</param>
    /// <param name="weights">Each edge's share of the penalty, or empty for all ones.</param>
    /// <exception cref="InputException">An end is out of range, or a weight is negative or not finite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public static Graph FromEdges(
        int nodes,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<float> weights = default
    )
    {
        Require.That(nodes >= 1, $"a graph needs at least one node, but got {nodes}");
        Require.That(
            sources.Length == targets.Length && (weights.IsEmpty || weights.Length == sources.Length),
            $"got {sources.Length} sources, {targets.Length} targets and {weights.Length} weights"
        );
        Require.That(
            sources.Length <= Array.MaxLength / 4,
            $"a graph may have up to {Array.MaxLength / 4} edges, but got {sources.Length}"
        );
        long[] pairs = new long[sources.Length];
        float[] strengths = new float[sources.Length];
        int count = 0,
            loops = 0;
        for (int edge = 0; edge < sources.Length; edge++)
        {
            int lower = Math.Min(sources[edge], targets[edge]),
                higher = Math.Max(sources[edge], targets[edge]);
            float weight = weights.IsEmpty ? 1 : weights[edge];
            if (lower < 0 || higher >= nodes || !float.IsFinite(weight) || weight < 0)
            {
                throw new InputException(
                    $"edge {edge} ({lower}, {higher}, weight {weight}) needs nodes from 0 to {nodes - 1} and a finite weight of 0 or more"
                );
            }

            loops += lower == higher ? 1 : 0;
            if (lower != higher && weight > 0)
            {
                (pairs[count], strengths[count]) = (((long)lower << 32) | (uint)higher, weight);
                count++;
            }
        }

        int distinct = MergeRepeats(pairs.AsSpan(0, count), strengths.AsSpan(0, count));
        int[] ends = new int[2 * distinct];
        for (int edge = 0; edge < distinct; edge++)
        {
            (ends[2 * edge], ends[(2 * edge) + 1]) = ((int)(pairs[edge] >> 32), (int)pairs[edge]);
        }

        return new(nodes, ends, strengths[..distinct]) { LoopsDropped = loops, DuplicatesMerged = count - distinct };
    }

    /// <summary>The ends of an edge, the lower first. Edges are numbered in the order of their ends.</summary>
    /// <param name="edge">From 0 to <see cref="Edges"/> - 1.</param>
    public (int Source, int Target) GetEdge(int edge) => (Ends[2 * edge], Ends[(2 * edge) + 1]);

    /// <summary>The number of a node's neighbours.</summary>
    /// <param name="node">From 0 to <see cref="Nodes"/> - 1.</param>
    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    /// <summary>One of a node's neighbours, which are in rising order.</summary>
    /// <param name="node">From 0 to <see cref="Nodes"/> - 1.</param>
    /// <param name="index">From 0 to its degree - 1.</param>
    public int Neighbour(int node, int index) => Links[2 * (Offsets[node] + index)];

    /// <summary>The graph on the given nodes, numbered in their order.</summary>
    internal Graph Induced(int[] nodes)
    {
        int[] numbers = new int[Nodes];
        Array.Fill(numbers, -1);
        for (int index = 0; index < nodes.Length; index++)
        {
            numbers[nodes[index]] = index;
        }

        int[] kept =
        [
            .. Enumerable
                .Range(0, Edges)
                .Where(edge => numbers[Ends[2 * edge]] >= 0 && numbers[Ends[(2 * edge) + 1]] >= 0),
        ];
        return FromEdges(
            nodes.Length,
            Array.ConvertAll(kept, edge => numbers[Ends[2 * edge]]),
            Array.ConvertAll(kept, edge => numbers[Ends[(2 * edge) + 1]]),
            Array.ConvertAll(kept, edge => Weights[edge])
        );
    }

    internal GraphView Upload(Arena arena) =>
        new(Nodes, Edges, arena.Upload<int>(Ends), arena.Upload<int>(Offsets), arena.Upload<int>(Links));

    /// <summary>Labels the components that the accepted edges form, from 0 in the order of their first nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal int[] ConnectedGroups(Func<int, bool> acceptEdge)
    {
        int[] groups = new int[Nodes],
            queue = new int[Nodes];
        Array.Fill(groups, -1);
        for (int root = 0, count = 0, head = 0, tail = 0; root < Nodes; root++)
        {
            if (groups[root] < 0)
            {
                groups[queue[tail++] = root] = count++;
            }

            for (; head < tail; head++)
            {
                for (int link = 2 * Offsets[queue[head]]; link < 2 * Offsets[queue[head] + 1]; link += 2)
                {
                    if (groups[Links[link]] < 0 && acceptEdge(Links[link + 1]))
                    {
                        groups[queue[tail++] = Links[link]] = count - 1;
                    }
                }
            }
        }

        return groups;
    }

    private static int MergeRepeats(Span<long> pairs, Span<float> weights)
    {
        pairs.Sort(weights);
        int distinct = 0;
        for (int edge = 0; edge < pairs.Length; edge++)
        {
            bool repeats = distinct > 0 && pairs[edge] == pairs[distinct - 1];
            distinct += repeats ? 0 : 1;
            weights[distinct - 1] = repeats ? Math.Max(weights[distinct - 1], weights[edge]) : weights[edge];
            pairs[distinct - 1] = pairs[edge];
        }

        return distinct;
    }

    private void Link()
    {
        foreach (int node in Ends)
        {
            Offsets[node + 1]++;
        }

        for (int node = 0; node < Nodes; node++)
        {
            Offsets[node + 1] += Offsets[node];
        }

        int[] next = [.. Offsets];
        for (int end = 0; end < Ends.Length; end++)
        {
            int link = 2 * next[Ends[end]]++;
            (Links[link], Links[link + 1]) = (Ends[end ^ 1], end / 2);
        }
    }
}
