using Gfl.Kernels.Lasso;

namespace Gfl.Admm;

/// <summary>An immutable undirected graph on nodes numbered from 0.</summary>
public sealed class Graph
{
    private const int NoNumber = -1;

    /// <summary>On a device, each edge takes four integers of one array.</summary>
    private static readonly int MaxEdges = Array.MaxLength / 4;

    private float[]? linkWeights;

    private Graph(int nodes, EdgeList edges)
    {
        Nodes = nodes;
        Ends = edges.Ends;
        Weights = edges.Weights;
        LoopsDropped = edges.LoopsDropped;
        DuplicatesMerged = edges.DuplicatesMerged;
        (Offsets, LinkNodes, LinkEdges) = ListLinks(nodes, Ends);
        Islands = Enumerable.Range(0, nodes).Count(node => Degree(node) == 0);
        Components = ConnectedGroups().Max() + 1 - Islands;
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
    public int LoopsDropped { get; }

    /// <summary>How many of the given edges repeated another, in either direction.</summary>
    public int DuplicatesMerged { get; }

    /// <summary>[edge][lower, higher], sorted, so the order of the input changes no result.</summary>
    internal int[] Ends { get; }

    internal float[] Weights { get; }

    /// <summary>Where each node's run of links starts. A link is an edge as one of its ends sees it.</summary>
    internal int[] Offsets { get; }

    /// <summary>The neighbour that each link leads to.</summary>
    internal int[] LinkNodes { get; }

    /// <summary>The edge of each link.</summary>
    internal int[] LinkEdges { get; }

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
        linkWeights ??= Array.ConvertAll(LinkEdges, edge => Weights[edge]);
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
    internal Graph Renumbered(int[] numbers, int count)
    {
        List<int> sources = [];
        List<int> targets = [];
        List<float> weights = [];
        for (int edge = 0; edge < Edges; edge++)
        {
            (int source, int target) = GetEdge(edge);
            if (numbers[source] >= 0 && numbers[target] >= 0)
            {
                sources.Add(numbers[source]);
                targets.Add(numbers[target]);
                weights.Add(Weights[edge]);
            }
        }

        return FromEdges(count, [.. sources], [.. targets], [.. weights]);
    }

    internal GraphView Upload(Arena arena)
    {
        int[] links = new int[2 * LinkNodes.Length];
        for (int link = 0; link < LinkNodes.Length; link++)
        {
            links[2 * link] = LinkNodes[link];
            links[(2 * link) + 1] = LinkEdges[link];
        }

        return new GraphView(Nodes, Edges, arena.Share(Ends), arena.Share(Offsets), arena.Share(links));
    }

    /// <summary>Labels the components that the accepted edges form, from 0 in the order of their first nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal int[] ConnectedGroups(Func<int, bool>? acceptEdge = null)
    {
        int[] groups = Vectors.Repeat(NoNumber, Nodes);
        var queue = new Queue<int>();
        int count = 0;
        for (int root = 0; root < Nodes; root++)
        {
            if (groups[root] == NoNumber)
            {
                groups[root] = count++;
                queue.Enqueue(root);
                Flood(queue, groups, acceptEdge);
            }
        }

        return groups;
    }

    private static (int[] Offsets, int[] Nodes, int[] Edges) ListLinks(int nodes, int[] ends)
    {
        int[] offsets = Vectors.RunningTotals(Labels.Sizes(ends, nodes));
        int[] neighbours = HugePages.Unset<int>(ends.Length);
        int[] edges = HugePages.Unset<int>(ends.Length);
        int[] nextLink = [.. offsets];
        for (int end = 0; end < ends.Length; end++)
        {
            int link = nextLink[ends[end]]++;
            int otherEnd = end ^ 1;
            neighbours[link] = ends[otherEnd];
            edges[link] = end / 2;
        }

        return (offsets, neighbours, edges);
    }

    /// <summary>Gives the queued node's group to every node that it can reach, breadth first.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Flood(Queue<int> queue, int[] groups, Func<int, bool>? acceptEdge)
    {
        while (queue.TryDequeue(out int node))
        {
            for (int link = Offsets[node]; link < Offsets[node + 1]; link++)
            {
                int neighbour = LinkNodes[link];
                if (groups[neighbour] == NoNumber && (acceptEdge is null || acceptEdge(LinkEdges[link])))
                {
                    groups[neighbour] = groups[node];
                    queue.Enqueue(neighbour);
                }
            }
        }
    }
}
