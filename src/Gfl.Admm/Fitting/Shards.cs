namespace Gfl.Admm.Fitting;

/// <summary>
/// The shards of a fit. A fit in one process is the same code with one shard, whose sums change nothing.
/// </summary>
/// <param name="host">Its threads share this shard's passes over its rows. Without it, the caller makes them.</param>
internal sealed class Shards(IShards? group, Backend? host = null)
{
    private const int MinNodesPerBlock = 512;
    private const int MaxBlocks = 16;

    /// <summary>Bounds the memory of sums that each block keeps for every column.</summary>
    private const int MaxColumnsOfAllBlocks = 1 << 20;

    private float[] staging = [];

    public static Shards Single => new(group: null);

    public int Index { get; } = group?.Index ?? 0;

    public int Count { get; } = group?.Count ?? 1;

    public void Validate(int nodes) =>
        Require.That(
            Index >= 0 && Index < Count && Count <= nodes,
            $"shard {Index} of {Count} cannot own any of {nodes} nodes"
        );

    public bool Owns(int node) => node % Count == Index;

    /// <summary>This shard's nodes, rising.</summary>
    public int[] Own(int nodes) => [.. Enumerable.Range(0, CountOwn(nodes)).Select(row => Index + (row * Count))];

    /// <summary>
    /// Works on this shard's rows in blocks, side by side. The blocks depend on the table alone, and so do their sums.
    /// </summary>
    public T[] InBlocks<T>(AttributeTable table, Func<OwnRows, T> work)
    {
        OwnRows[] blocks = BlocksOf(table);
        return host?.ParallelFor(blocks, work) ?? Array.ConvertAll(blocks, work.Invoke);
    }

    /// <inheritdoc cref="InBlocks{T}"/>
    public void InBlocks(AttributeTable table, Action<OwnRows> work) => InBlocks(table, rows =>
        {
            work(rows);
            return true;
        });

    /// <summary>A node's place among those of its shard.</summary>
    public int RowOf(int node) => node / Count;

    /// <summary>Whether the condition holds on any shard.</summary>
    public bool Any(bool condition) => Sum(condition ? 1 : 0) > 0;

    public void Sum(Span<float> values) => group?.Sum(values);

    public void Sum(Span<double> values) => group?.Sum(values);

    public void Sum(int[] values)
    {
        if (Count > 1)
        {
            double[] exact = Array.ConvertAll(values, value => (double)value);
            Sum(exact);
            Array.ConvertAll(exact, value => (int)value).CopyTo(values, 0);
        }
    }

    public double Sum(double value)
    {
        Sum(new Span<double>(ref value));
        return value;
    }

    /// <summary>By way of the host.</summary>
    public void Sum(DeviceArray<float> values)
    {
        if (Count == 1)
        {
            return;
        }

        if (staging.Length < values.Length)
        {
            staging = new float[values.Length];
        }

        Span<float> onHost = staging.AsSpan(0, (int)values.Length);
        values.Read(onHost);
        Sum(onHost);
        values.Write(onHost);
    }

    private int CountOwn(int nodes) => (nodes - Index + Count - 1) / Count;

    private OwnRows[] BlocksOf(AttributeTable table)
    {
        int own = CountOwn(table.Rows);
        int affordable = Math.Min(own / MinNodesPerBlock, MaxColumnsOfAllBlocks / Math.Max(1, table.Columns));
        var blocks = new OwnRows[Math.Clamp(affordable, 1, MaxBlocks)];
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = new OwnRows(StartOf(block), Math.Min(table.Rows, StartOf(block + 1)), Step: Count);
        }

        return blocks;

        int StartOf(int block) => Index + (Count * (int)((long)own * block / blocks.Length));
    }
}

/// <summary>Every Step-th row from First, short of End.</summary>
internal readonly record struct OwnRows(int First, int End, int Step);
