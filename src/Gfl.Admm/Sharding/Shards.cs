using Gfl.Kernels.Backends;

namespace Gfl.Admm.Sharding;

/// <summary>The shards of a fit. A fit in one process is the same code with one shard, whose sums change nothing.</summary>
internal sealed class Shards(IShards? group)
{
    private float[] staging = [];

    public static Shards Single => new(null);

    public int Index { get; } = group?.Index ?? 0;

    public int Count { get; } = group?.Count ?? 1;

    public bool Owns(int node) => node % Count == Index;

    public int[] Own(int nodes) => [.. Enumerable.Range(0, nodes).Where(Owns)];

    public void Sum(Span<float> values) => group?.Sum(values);

    public void Sum(Span<double> values) => group?.Sum(values);

    public double Sum(double value)
    {
        Sum(new Span<double>(ref value));
        return value;
    }

    public bool Any(bool condition) => Sum(condition ? 1 : 0) > 0;

    public void Sum(DeviceArray<float> values)
    {
        if (Count > 1)
        {
            staging = staging.Length >= values.Length ? staging : new float[values.Length];
            Span<float> host = staging.AsSpan(0, (int)values.Length);
            values.Read(host);
            Sum(host);
            values.Write(host);
        }
    }
}
