using Gfl.Kernels.Lasso;

namespace Gfl.Admm;

/// <summary>An immutable undirected graph on nodes numbered from 0.</summary>
public sealed class Graph
{
    private const int NoNumber = -1;

    /// <summary>Each edge takes four integers of <see cref="Links"/>.</summary>
    private static readonly int MaxEdges = Array.MaxLength / 4;

    private Graph(int nodes, EdgeList edges)
    {
        Nodes = nodes;
        Ends = edges.Ends;
        Weights = edges.Weights;
        LoopsDropped = edges.LoopsDropped;
        DuplicatesMerged = edges.DuplicatesMerged;
        Offsets = CountLinks(nodes, Ends);
        Links = ListLinks(Offsets, Ends);
        Islands = Enumerable.Range(0, nodes).Count(node => Degree(node) == 0);
        int groups = ConnectedGroups(_ => true).Max() + 1;
        Components = groups - Islands;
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

    /// <summary>Where each node's run of <see cref="Links"/> starts, and after them where the last ends.</summary>
    internal int[] Offsets { get; }

    /// <summary>[link][neighbour, edge]: the adjacency lists of <see cref="GraphView"/>.</summary>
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
    public int Neighbour(int node, int index) => Links[2 * (Offsets[node] + index)];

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
        int nodes = 0;
        List<int> sources = [];
        List<int> targets = [];
        List<float> weights = [];
        foreach (Graph graph in graphs)
        {
            sources.AddRange(Enumerable.Range(0, graph.Edges).Select(edge => nodes + graph.GetEdge(edge).Source));
            targets.AddRange(Enumerable.Range(0, graph.Edges).Select(edge => nodes + graph.GetEdge(edge).Target));
            weights.AddRange(graph.Weights);
            nodes += graph.Nodes;
        }

        return FromEdges(nodes, [.. sources], [.. targets], [.. weights]);
    }

    internal IEnumerable<int> Neighbours(int node) =>
        Enumerable.Range(0, Degree(node)).Select(index => Neighbour(node, index));

    /// <summary>The edge that joins a node to that <see cref="Neighbour"/>.</summary>
    internal int EdgeToNeighbour(int node, int index) => Links[(2 * (Offsets[node] + index)) + 1];

    internal Graph WithoutEdges() => FromEdges(Nodes, sources: [], targets: []);

    /// <summary>The graph on the given nodes, numbered in their order.</summary>
    internal Graph Induced(int[] nodes)
    {
        int[] numbers = Unnumbered(Nodes);
        for (int index = 0; index < nodes.Length; index++)
        {
            numbers[nodes[index]] = index;
        }

        List<int> sources = [];
        List<int> targets = [];
        List<float> weights = [];
        for (int edge = 0; edge < Edges; edge++)
        {
            (int source, int target) = GetEdge(edge);
            if (numbers[source] != NoNumber && numbers[target] != NoNumber)
            {
                sources.Add(numbers[source]);
                targets.Add(numbers[target]);
                weights.Add(Weights[edge]);
            }
        }

        return FromEdges(nodes.Length, [.. sources], [.. targets], [.. weights]);
    }

    internal GraphView Upload(Arena arena) =>
        new(Nodes, Edges, arena.Upload<int>(Ends), arena.Upload<int>(Offsets), arena.Upload<int>(Links));

    /// <summary>Labels the components that the accepted edges form, from 0 in the order of their first nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal int[] ConnectedGroups(Func<int, bool> acceptEdge)
    {
        int[] groups = Unnumbered(Nodes);
        int[] queue = new int[Nodes];
        int count = 0;
        for (int root = 0; root < Nodes; root++)
        {
            if (groups[root] == NoNumber)
            {
                groups[root] = count;
                Flood(root, groups, queue, acceptEdge);
                count++;
            }
        }

        return groups;
    }

    private static int[] Unnumbered(int nodes)
    {
        int[] numbers = new int[nodes];
        Array.Fill(numbers, NoNumber);
        return numbers;
    }

    private static int[] CountLinks(int nodes, int[] ends)
    {
        int[] offsets = new int[nodes + 1];
        foreach (int node in ends)
        {
            offsets[node + 1]++;
        }

        for (int node = 0; node < nodes; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        return offsets;
    }

    private static int[] ListLinks(int[] offsets, int[] ends)
    {
        int[] links = HugePages.Unset<int>(2 * ends.Length);
        int[] nextLink = [.. offsets];
        for (int end = 0; end < ends.Length; end++)
        {
            int node = ends[end];
            int otherEnd = end ^ 1;
            int link = nextLink[node];
            links[2 * link] = ends[otherEnd];
            links[(2 * link) + 1] = end / 2;
            nextLink[node]++;
        }

        return links;
    }

    /// <summary>Gives the root's group to every node that it can reach, breadth first.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Flood(int root, int[] groups, int[] queue, Func<int, bool> acceptEdge)
    {
        queue[0] = root;
        int queued = 1;
        for (int head = 0; head < queued; head++)
        {
            int node = queue[head];
            int degree = Degree(node);
            for (int index = 0; index < degree; index++)
            {
                int neighbour = Neighbour(node, index);
                if (groups[neighbour] == NoNumber && acceptEdge(EdgeToNeighbour(node, index)))
                {
                    groups[neighbour] = groups[root];
                    queue[queued] = neighbour;
                    queued++;
                }
            }
        }
    }
}
