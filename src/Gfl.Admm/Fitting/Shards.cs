namespace Gfl.Admm.Fitting;

/// <summary>
/// The shards of a fit. A fit in one process is the same code with one shard, whose sums change nothing.
/// </summary>
internal sealed class Shards(IShards? group)
{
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
    public int[] Own(int nodes) => Vectors.IndicesWhere(nodes, Owns);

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

        Span<float> host = staging.AsSpan(0, (int)values.Length);
        values.Read(host);
        Sum(host);
        values.Write(host);
    }
}
