using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;

namespace Gfl.Nn;

/// <summary>
/// The latent samples of every node, the largest array of a fit. When they exceed half of the device's free memory
/// they live on the host, and visit the device one chunk of nodes at a time.
/// </summary>
internal sealed class SampleStore
{
    private readonly DeviceArray<float> resident;
    private readonly float[][]? spilled;
    private readonly int nodes;
    private readonly long floatsPerNode;

    public SampleStore(Arena arena, int nodes, int perNode, int stride)
    {
        (this.nodes, PerNode) = (nodes, perNode);
        floatsPerNode = (long)perNode * stride;
        long affordable = arena.Backend.FreeBytes / 2 / sizeof(float);
        NodesPerChunk =
            nodes * floatsPerNode <= affordable
                ? nodes
                : (int)Math.Max(1, Math.Min(affordable, Array.MaxLength) / floatsPerNode);
        resident = arena.Allocate<float>(NodesPerChunk * floatsPerNode);
        spilled = Chunks == 1 ? null : [.. Enumerable.Range(0, Chunks).Select(_ => new float[resident.Length])];
    }

    public int PerNode { get; }

    public int NodesPerChunk { get; }

    public int Chunks => Sizes.CeilingDivide(nodes, NodesPerChunk);

    /// <summary>Brings a chunk to the device. It stays valid until the next call.</summary>
    public SampleBlock Load(int chunk)
    {
        if (spilled is not null)
        {
            resident.Write(spilled[chunk]);
        }

        int first = chunk * NodesPerChunk;
        return new(resident, first, Math.Min(NodesPerChunk, nodes - first), PerNode);
    }

    /// <summary>Replaces every sample.</summary>
    public void Upload(ReadOnlySpan<float> values)
    {
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            resident.Write(values[RangeOf(Load(chunk))]);
            Save(chunk);
        }
    }

    public float[] Download()
    {
        float[] values = new float[nodes * floatsPerNode];
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            resident.Read(values.AsSpan(RangeOf(Load(chunk))));
        }

        return values;
    }

    /// <summary>Keeps the changes made to the loaded chunk.</summary>
    public void Save(int chunk)
    {
        if (spilled is not null)
        {
            resident.Read(spilled[chunk]);
        }
    }

    private Range RangeOf(SampleBlock block) =>
        (int)(block.FirstNode * floatsPerNode)..(int)((block.FirstNode + block.Nodes) * floatsPerNode);
}
