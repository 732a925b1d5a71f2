using Gfl.Admm.Numerics;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Graphs;

/// <summary>The part of a large graph on which choices are made, or the whole of a small one.</summary>
internal sealed class GraphSample
{
    private const int MostNodes = 16_384;
    private const int PatchSize = 256;

    private readonly int[]? nodes;

    public GraphSample(Graph whole, int seed)
    {
        nodes = whole.Nodes > MostNodes ? Patches(whole, seed) : null;
        Graph = nodes is null ? whole : whole.Induced(nodes);
    }

    public Graph Graph { get; }

    public bool IsWhole => nodes is null;

    public FloatMatrix Of(FloatMatrix table) => nodes is null ? table : table.Select(nodes);

    public float[] Of(float[] values) => Of(new FloatMatrix(values, 1)).Values;

    /// <summary>The nodes of many small connected patches, in rising order.</summary>
    private static int[] Patches(Graph graph, int seed)
    {
        var random = new RandomStream(seed, RandomUse.Patches);
        bool[] taken = new bool[graph.Nodes];
        List<int> nodes = [];
        while (nodes.Count < MostNodes)
        {
            int head = nodes.Count,
                end = head + PatchSize;
            Take(random.NextBelow(graph.Nodes));
            for (; head < nodes.Count && nodes.Count < end; head++)
            {
                for (int index = 0; index < graph.Degree(nodes[head]) && nodes.Count < end; index++)
                {
                    Take(graph.Neighbour(nodes[head], index));
                }
            }
        }

        return [.. nodes.Order()];

        void Take(int node)
        {
            if (!taken[node])
            {
                taken[node] = true;
                nodes.Add(node);
            }
        }
    }
}
