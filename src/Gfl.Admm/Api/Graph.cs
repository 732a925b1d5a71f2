using Gfl.Kernels.Lanes;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm;

/// <summary>An immutable undirected graph on nodes numbered from 0.</summary>
public sealed class Graph
{
    private const int NoNumber = -1;

    /// <summary>On a device, each edge takes four integers of one array.</summary>
    private static readonly int MaxEdges = Array.MaxLength / 4;

    private float[]? linkWeights;
    private int? components;
    private NodeOrder? order;

    private Graph(int nodes, EdgeList edges)
    {
        Nodes = nodes;
        Ends = edges.Ends;
        Weights = edges.Weights;
        LoopsDropped = edges.LoopsDropped;
        DuplicatesMerged = edges.DuplicatesMerged;
        Offsets = Vectors.RunningTotals(Labels.Sizes(Ends, nodes));
        Islands = Enumerable.Range(0, nodes).Count(node => Degree(node) == 0);
    }

    /// <summary>The number of nodes.</summary>
    public int Nodes { get; }

    /// <summary>The number of distinct edges.</summary>
    public int Edges => Weights.Length;

    /// <summary>The number of connected components with two or more nodes.</summary>
    public int Components => components ??= Parts().Max() + 1 - Islands;

    /// <summary>The number of nodes without an edge.</summary>
    public int Islands { get; }

    /// <summary>How many of the given edges joined a node to itself and were dropped.</summary>
    public int LoopsDropped { get; }

    /// <summary>How many of the given edges repeated another, in either direction.</summary>
    public int DuplicatesMerged { get; }

    /// <summary>[edge][lower, higher], sorted, so the order of the input changes no result.</summary>
    internal int[] Ends { get; }

    internal float[] Weights { get; }

    /// <summary>Where each node's run of links starts. A link is an edge as one of its ends sees it.</summary>
    internal int[] Offsets { get; }

    /// <summary>The neighbour that each link leads to.</summary>
    internal int[] LinkNodes => field ??= ListLinks(end => Ends[end ^ 1]);

    /// <summary>The place in <see cref="Ends"/> of each link's own end, half of which is its edge.</summary>
    internal int[] LinkEnds => field ??= ListLinks(end => end);

    /// <summary>The order that a device should hold the nodes in. It is kept, since a fit needs it twice.</summary>
    internal NodeOrder Order => order ??= NodeOrder.Of(this);

    internal IEnumerable<(int Source, int Target)> EdgeEnds => Enumerable.Range(0, Edges).Select(GetEdge);

    /// <summary>
    /// Copies an edge list. Direction is ignored, loops and edges of weight 0 are dropped, and a repeated edge is kept
    /// once with its largest weight.
    /// </summary>
    /// <param name="nodes">The number of nodes, at least 1.</param>
    /// <param name="sources">One end of each edge.</param>
    /// <param name="targets">The other end.</param>
    /// <param name="weights">Each edge's share of the penalty, or empty for all ones.</param>
    /// <exception cref="InputException">An end is out of range, or a weight is negative or not finite.</exception>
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
        Require.That(sources.Length <= MaxEdges, $"a graph may have up to {MaxEdges} edges, but got {sources.Length}");
        return new Graph(nodes, EdgeList.Clean(nodes, sources, targets, weights));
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
    /// <exception cref="ArgumentOutOfRangeException">The node has no neighbour of that index.</exception>
    public int Neighbour(int node, int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Degree(node));
        return Neighbours(node)[index];
    }

    /// <summary>A node's neighbours in rising order, without a copy.</summary>
    /// <param name="node">From 0 to <see cref="Nodes"/> - 1.</param>
    public ReadOnlySpan<int> Neighbours(int node) => LinkNodes.AsSpan(Offsets[node], Degree(node));

    /// <summary>The weight of the edge to each of its <see cref="Neighbours"/>.</summary>
    /// <param name="node">From 0 to <see cref="Nodes"/> - 1.</param>
    public ReadOnlySpan<float> NeighbourWeights(int node)
    {
        linkWeights ??= Array.ConvertAll(LinkEnds, end => Weights[end / 2]);
        return linkWeights.AsSpan(Offsets[node], Degree(node));
    }

    /// <summary>
    /// The graph on some of the nodes, which are numbered in the given order, with the edges among them.
    /// </summary>
    /// <param name="nodes">At least one, and none twice.</param>
    /// <exception cref="InputException">A node is repeated or out of range.</exception>
    public Graph Subgraph(ReadOnlySpan<int> nodes)
    {
        int[] chosen = [.. nodes];
        bool inRange = Array.TrueForAll(chosen, node => node >= 0 && node < Nodes);
        bool distinct = chosen.Distinct().Count() == chosen.Length;
        Require.That(inRange && distinct, $"a subgraph needs distinct nodes from 0 to {Nodes - 1}");
        return Induced(chosen);
    }

    /// <summary>The graphs as one, with the nodes of each numbered after those of the one before.</summary>
    /// <param name="graphs">At least one.</param>
    public static Graph Stack(IEnumerable<Graph> graphs)
    {
        ArgumentNullException.ThrowIfNull(graphs);
        int nodes = 0;
        List<int> sources = [];
        List<int> targets = [];
        List<float> weights = [];
        foreach (Graph graph in graphs)
        {
            sources.AddRange(graph.EdgeEnds.Select(edge => nodes + edge.Source));
            targets.AddRange(graph.EdgeEnds.Select(edge => nodes + edge.Target));
            weights.AddRange(graph.Weights);
            nodes += graph.Nodes;
        }

        return FromEdges(nodes, [.. sources], [.. targets], [.. weights]);
    }

    /// <summary>The <see cref="Neighbours"/>, for queries.</summary>
    internal IEnumerable<int> Adjacent(int node) => new ArraySegment<int>(LinkNodes, Offsets[node], Degree(node));

    /// <summary>Grows a connected patch breadth first, over the nodes that agree to be taken.</summary>
    internal List<int> Patch(int root, int size, Func<int, bool> tryTake)
    {
        List<int> patch = tryTake(root) ? [root] : [];
        for (int next = 0; next < patch.Count && patch.Count < size; next++)
        {
            patch.AddRange(Adjacent(patch[next]).Where(tryTake).Take(size - patch.Count));
        }

        return patch;
    }

    internal Graph WithoutEdges() => FromEdges(Nodes, sources: [], targets: []);

    /// <summary>The graph on the given nodes, numbered in their order.</summary>
    internal Graph Induced(int[] nodes)
    {
        int[] numbers = Vectors.Repeat(NoNumber, Nodes);
        for (int index = 0; index < nodes.Length; index++)
        {
            numbers[nodes[index]] = index;
        }

        return Renumbered(numbers, nodes.Length);
    }

    /// <summary>Nodes that get one number become one node, and those that get a negative one are dropped.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal Graph Renumbered(int[] numbers, int count)
    {
        int kept = 0;
        for (int end = 0; end < Ends.Length; end += 2)
        {
            kept += numbers[Ends[end]] >= 0 && numbers[Ends[end + 1]] >= 0 ? 1 : 0;
        }

        int[] sources = HugePages.Unset<int>(kept);
        int[] targets = HugePages.Unset<int>(kept);
        float[] weights = HugePages.Unset<float>(kept);
        for (int edge = 0, place = 0; place < kept; edge++)
        {
            if (numbers[Ends[2 * edge]] >= 0 && numbers[Ends[(2 * edge) + 1]] >= 0)
            {
                sources[place] = numbers[Ends[2 * edge]];
                targets[place] = numbers[Ends[(2 * edge) + 1]];
                weights[place] = Weights[edge];
                place++;
            }
        }

        return FromEdges(count, sources, targets, weights);
    }

    /// <summary>
    /// A label for each node's connected part. They are found faster in the CPU's order, if a fit has made that.
    /// </summary>
    internal int[] Parts() => order is null ? ConnectedGroups() : order.Restore(order.Graph.ConnectedGroups());

    internal GraphView Upload(Arena arena)
    {
        int[] links = new int[2 * LinkNodes.Length];
        for (int link = 0; link < LinkNodes.Length; link++)
        {
            links[2 * link] = LinkNodes[link];
            links[(2 * link) + 1] = LinkEnds[link] / 2;
        }

        return new GraphView(Nodes, Edges, arena.Share(Ends), arena.Share(Offsets), arena.Share(links));
    }

    /// <summary>Labels the components that the accepted edges form, from 0 in the order of their first nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal int[] ConnectedGroups(Func<int, bool>? acceptEdge = null)
    {
        // Union-find, in which a node's parent is never a later node.
        int[] parents = [.. Enumerable.Range(0, Nodes)];
        for (int edge = 0; edge < Edges; edge++)
        {
            if (acceptEdge is null || acceptEdge(edge))
            {
                int first = RootOf(Ends[2 * edge], parents);
                int second = RootOf(Ends[(2 * edge) + 1], parents);
                parents[Math.Max(first, second)] = Math.Min(first, second);
            }
        }

        int[] groups = new int[Nodes];
        for (int node = 0, count = 0; node < Nodes; node++)
        {
            groups[node] = parents[node] == node ? count++ : groups[parents[node]];
        }

        return groups;
    }

    /// <summary>Halves the path on the way.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int RootOf(int node, int[] parents)
    {
        while (parents[node] != node)
        {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }

        return node;
    }

    /// <summary>A number for each link, given the place of its own end in <see cref="Ends"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int[] ListLinks(Func<int, int> ofEnd)
    {
        int[] links = HugePages.Unset<int>(Ends.Length);
        int[] nextLink = HugePages.Copy<int>(Offsets);
        for (int end = 0; end < Ends.Length; end++)
        {
            if (end + (2 * Prefetch.Lead) < Ends.Length)
            {
                Prefetch.Item(nextLink, Ends[end + (2 * Prefetch.Lead)]);
                Prefetch.Item(links, nextLink[Ends[end + Prefetch.Lead]]);
            }

            links[nextLink[Ends[end]]++] = ofEnd(end);
        }

        return links;
    }
}
