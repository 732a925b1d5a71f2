using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// Small patches of neighbouring bins, whose counts are summed and fitted as one node. A bin with a few molecules says
/// too little for the principal axes to be found, and a sample of such bins covers too little of the tissue.
/// </summary>
/// <param name="Size">The nodes that a pool usually has.</param>
/// <param name="OfNode">Numbered from 0, without gaps.</param>
internal sealed record Pools(int Size, int[] OfNode)
{
    private const int MinPools = 16_384;
    private const int PoolsPerSum = 256;
    private const int NoPool = -1;

    /// <summary>The nodes of each pool, rising.</summary>
    public int[][] Members { get; } = Labels.Members(OfNode);

    public int[] FirstMembers => Array.ConvertAll(Members, nodes => nodes[0]);

    /// <summary>Null unless the nodes are many, have few counts each, and lie on a map.</summary>
    public static Pools? ForFineBins(Graph graph, Transform asked, TableScan scan)
    {
        int maxSize = graph.Nodes / MinPools;
        if (maxSize < Tuning.MinPoolSize || !AreWholeCounts(asked, scan))
        {
            return null;
        }

        int size = (int)Math.Min(maxSize, Tuning.PoolDepth / RowTotals.MedianOfPositive(scan.Totals));
        if (size < Tuning.MinPoolSize)
        {
            return null;
        }

        // On a map only a pool's rim has edges that leave it, but in a network all its nodes do.
        Pools pools = Grow(graph, scan.Table, size);
        return pools.Contract(graph).Edges * Math.Sqrt(size) < graph.Edges ? pools : null;
    }

    /// <summary>Breadth first from random nodes, within a batch. A remnant joins a pool that it touches.</summary>
    public static Pools Grow(Graph graph, AttributeTable table, int size)
    {
        int[] batches = BatchIndex.Of(table)?.OfNode ?? new int[graph.Nodes];
        int[] ofNode = Vectors.Repeat(NoPool, graph.Nodes);
        IEnumerable<int> Around(int node) => graph.Adjacent(node).Where(other => batches[other] == batches[node]);

        int count = 0;
        int[] roots = new RandomStream(seed: 0, RandomUse.Patches).Permutation(graph.Nodes);
        foreach (int root in roots.Where(root => ofNode[root] == NoPool))
        {
            List<int> members = graph.Patch(root, size, node => TryTake(node, batches[root]));

            IEnumerable<int> touched = 2 * members.Count < size ? members.SelectMany(Around) : [];
            int pool = touched
                .Select(node => ofNode[node])
                .FirstOrDefault(other => other != count, defaultValue: count);
            members.ForEach(node => ofNode[node] = pool);
            count += pool == count ? 1 : 0;
        }

        return new Pools(size, ofNode);

        bool TryTake(int node, int batch)
        {
            bool isFree = ofNode[node] == NoPool && batches[node] == batch;
            ofNode[node] = isFree ? count : ofNode[node];
            return isFree;
        }
    }

    /// <summary>Gives each node the value of its pool.</summary>
    public T[] Spread<T>(T[] ofPools) => Array.ConvertAll(OfNode, pool => ofPools[pool]);

    /// <summary>Gives each node the row of its pool.</summary>
    public FloatMatrix Spread(FloatMatrix ofPools) => ofPools.Select(OfNode);

    /// <summary>Two pools are joined if any of their nodes are.</summary>
    public Graph Contract(Graph graph) => graph.Renumbered(OfNode, Members.Length);

    /// <summary>A row for each pool, which every shard gets.</summary>
    public AttributeTable Sum(AttributeTable table, Shards shards)
    {
        var builder = new AttributeTableBuilder(table.Names);
        var sums = new DoubleMatrix(PoolsPerSum, table.Columns);
        foreach (int[][] pools in Members.Chunk(PoolsPerSum))
        {
            Array.Clear(sums.Values);
            foreach ((int row, int[] nodes) in pools.Index())
            {
                AddRows(table, nodes.Where(shards.Owns), sums.Row(row));
            }

            shards.Sum(sums.Values);
            for (int row = 0; row < pools.Length; row++)
            {
                builder.AddRow(sums.Row(row));
            }
        }

        AttributeTable summed = builder.Build();
        return table.Batches.Count == 0 ? summed : summed.WithBatches(FirstMembers.Select(node => table.Batches[node]));
    }

    private static bool AreWholeCounts(Transform asked, TableScan scan)
    {
        Transform? transform = asked == Transform.Auto ? CountSigns.Diagnose(scan)?.Transform : asked;
        return transform == Transform.Counts && scan.IsWhole && scan.Table.Categorical.Length == 0;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void AddRows(AttributeTable table, IEnumerable<int> nodes, Span<double> sums)
    {
        foreach (int node in nodes)
        {
            ReadOnlySpan<double> counts = table.ReadRow(node, out ReadOnlySpan<int> genes);
            for (int entry = 0; entry < counts.Length; entry++)
            {
                sums[genes[entry]] += counts[entry];
            }
        }
    }
}
