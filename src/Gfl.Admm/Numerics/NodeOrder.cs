using Gfl.Kernels.Lanes;

namespace Gfl.Admm.Numerics;

/// <summary>
/// The order in which the CPU holds the nodes of a graph. Where a large graph's neighbours lie far apart, every edge
/// would miss the cache, so its nodes are put in connected patches. Tables on the host keep the graph's own order, and
/// so do random draws: only the rounding of sums depends on this one.
/// </summary>
internal sealed class NodeOrder
{
    /// <summary>The rows of so many nodes fit the cache in any order.</summary>
    private const int MaxNodesInCache = 1 << 15;

    /// <summary>Its rows fit a core's cache, and on a map few edges leave it.</summary>
    private const int PatchSize = 1 << 12;

    /// <summary>A graph in which no more of the edges span a patch is left as it is.</summary>
    private const double MaxFarShare = 0.25;

    /// <summary>The node at each place, or null if every node is at its own.</summary>
    private readonly int[]? nodes;

    /// <summary>The place of each node, likewise.</summary>
    private readonly int[]? places;

    private NodeOrder(Graph graph, int[]? nodes)
    {
        this.nodes = nodes;
        places = nodes is null ? null : Inverse(nodes);
        Graph = places is null ? graph : graph.Renumbered(places, graph.Nodes);
    }

    /// <summary>With its nodes numbered by their places.</summary>
    public Graph Graph { get; }

    public bool IsUnchanged => nodes is null;

    public static NodeOrder Of(Graph graph) =>
        graph.Nodes > MaxNodesInCache && CountFarEdges(graph) > MaxFarShare * graph.Edges
            ? InPatches(graph)
            : new NodeOrder(graph, nodes: null);

    /// <summary>
    /// A GPU hides the wait for a far row, and would gain less than the host takes to find the patches.
    /// </summary>
    public static NodeOrder On(Backend backend, Graph graph) =>
        backend.IsRemote ? new NodeOrder(graph, nodes: null) : graph.Order;

    public int NodeAt(int place) => nodes is null ? place : nodes[place];

    public int PlaceOf(int node) => places is null ? node : places[node];

    /// <summary>A value for each node, as one for each place.</summary>
    public T[] Arrange<T>(T[] ofNodes) => nodes is null ? ofNodes : Array.ConvertAll(nodes, node => ofNodes[node]);

    /// <summary>The reverse of <see cref="Arrange{T}"/>.</summary>
    public T[] Restore<T>(T[] ofPlaces) =>
        places is null ? ofPlaces : Array.ConvertAll(places, place => ofPlaces[place]);

    public SparseMatrix Arrange(SparseMatrix rows) => nodes is null ? rows : rows.Select(nodes);

    public DeviceMatrix Upload(Arena arena, FloatMatrix rows, int? width = null)
    {
        var uploaded = new DeviceMatrix(arena, rows.Rows, rows.Columns, width);
        Write(rows, uploaded);
        return uploaded;
    }

    public void Write(FloatMatrix rows, DeviceMatrix target)
    {
        if (nodes is null)
        {
            target.Write(rows);
        }
        else
        {
            target.Fill(() => (place, row) => rows[nodes[place]].CopyTo(row));
        }
    }

    /// <summary>The source may hold several tables, one after another.</summary>
    public FloatMatrix Download(DeviceMatrix source)
    {
        if (nodes is null)
        {
            return source.Download();
        }

        var rows = FloatMatrix.Unset(source.Rows, source.Columns);
        source.Visit(
            (row, values) =>
            {
                int place = row % nodes.Length;
                values.CopyTo(rows[row - place + nodes[place]]);
            }
        );
        return rows;
    }

    /// <summary>Each grows breadth first from the first node that is left.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static NodeOrder InPatches(Graph graph)
    {
        bool[] isPlaced = HugePages.Zeros<bool>(graph.Nodes);
        int[] nodes = new int[graph.Nodes + 1];
        int placed = 0;
        for (int root = 0; root < graph.Nodes; root++)
        {
            int first = placed;
            Place(root);
            for (int next = first; next < placed && placed - first < PatchSize; next++)
            {
                Prefetch.Item(graph.LinkNodes, graph.Offsets[nodes[Math.Min(next + Prefetch.Lead, placed - 1)]]);
                foreach (int neighbour in graph.Neighbours(nodes[next]))
                {
                    Place(neighbour);
                }
            }
        }

        return new NodeOrder(graph, nodes[..placed]);

        // Every node is written, and only a new one kept, since a branch would often be mispredicted.
        [MethodImpl(AggressiveInlining)]
        void Place(int node)
        {
            nodes[placed] = node;
            placed += isPlaced[node] ? 0 : 1;
            isPlaced[node] = true;
            Prefetch.Item(graph.Offsets, node);
        }
    }

    private static int[] Inverse(int[] permutation)
    {
        int[] inverse = HugePages.Unset<int>(permutation.Length);
        for (int index = 0; index < permutation.Length; index++)
        {
            inverse[permutation[index]] = index;
        }

        return inverse;
    }

    [MethodImpl(AggressiveOptimization)]
    private static int CountFarEdges(Graph graph)
    {
        int far = 0;
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int lower, int higher) = graph.GetEdge(edge);
            far += higher - lower > PatchSize ? 1 : 0;
        }

        return far;
    }
}
