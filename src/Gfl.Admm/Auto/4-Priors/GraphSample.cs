using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>The part of a large graph on which choices are made, or the whole of a small one.</summary>
internal sealed class GraphSample
{
    /// <summary>Bounds the time of the choices. A graph of up to twice as many nodes is taken whole.</summary>
    private const int SampleSize = 16_384;

    /// <summary>Large enough that most of a patch's nodes keep all their neighbours.</summary>
    private const int PatchSize = 256;

    /// <summary>A quarter of the sample goes to what random patches missed.</summary>
    private const int SoughtPatches = SampleSize / PatchSize / 4;

    /// <summary>Of the whole graph, rising; null if the sample is the whole.</summary>
    private readonly int[]? nodes;

    private GraphSample(Graph whole, int[]? nodes)
    {
        this.nodes = nodes;
        Graph = nodes is null ? whole : whole.Induced(nodes);
    }

    public Graph Graph { get; }

    /// <summary>Connected patches around random nodes.</summary>
    public static GraphSample Of(Graph whole, int seed)
    {
        if (IsSmall(whole))
        {
            return new GraphSample(whole, nodes: null);
        }

        var patches = new Patches(whole);
        patches.AddRandom(SampleSize, seed);
        return new GraphSample(whole, patches.Nodes());
    }

    /// <summary>
    /// Also has patches around the priors least like the others, so that a rare cluster is not missed.
    /// </summary>
    public static GraphSample Covering(Backend backend, Graph whole, int seed, FloatMatrix priors)
    {
        if (IsSmall(whole))
        {
            return new GraphSample(whole, nodes: null);
        }

        var patches = new Patches(whole);
        patches.AddRandom(SampleSize - (SoughtPatches * PatchSize), seed);

        foreach (int root in FarthestPoints.Find(backend, priors, priors.Select(patches.Roots()), SoughtPatches))
        {
            patches.Add(root);
        }

        return new GraphSample(whole, patches.Nodes());
    }

    public int NodeInWhole(int node) => nodes is null ? node : nodes[node];

    public FloatMatrix Of(FloatMatrix rows) => nodes is null ? rows : rows.Select(nodes);

    public float[] Of(float[] values) => Of(new FloatMatrix(values, columns: 1)).Values;

    private static bool IsSmall(Graph graph) => graph.Nodes <= 2 * SampleSize;

    private sealed class Patches(Graph graph)
    {
        /// <summary>
        /// A graph of many small components has thousands of patches, and the last few stand for them.
        /// </summary>
        private const int MaxRoots = SampleSize / PatchSize;

        private readonly bool[] taken = new bool[graph.Nodes];
        private readonly List<int> nodes = [];
        private readonly List<int> roots = [];

        public int[] Nodes() => [.. nodes.Order()];

        public int[] Roots() => [.. roots.TakeLast(MaxRoots)];

        public void AddRandom(int wanted, int seed)
        {
            var random = new RandomStream(seed, RandomUse.Patches);
            while (nodes.Count < wanted)
            {
                Add(random.NextBelow(graph.Nodes));
            }
        }

        /// <summary>Over nodes that no other patch has.</summary>
        public void Add(int root)
        {
            roots.Add(root);
            nodes.AddRange(graph.Patch(root, PatchSize, TryTake));
        }

        private bool TryTake(int node)
        {
            bool wasFree = !taken[node];
            taken[node] = true;
            return wasFree;
        }
    }
}
