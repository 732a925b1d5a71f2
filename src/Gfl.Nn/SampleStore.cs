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
        this.nodes = nodes;
        PerNode = perNode;
        floatsPerNode = (long)perNode * stride;
        NodesPerChunk = NodesThatFit(arena.Backend.FreeBytes / 2);
        resident = arena.Allocate<float>(NodesPerChunk * floatsPerNode);
        if (Chunks != 1)
        {
            spilled = [.. Enumerable.Range(0, Chunks).Select(_ => new float[resident.Length])];
        }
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
        int count = Math.Min(NodesPerChunk, nodes - first);
        return new SampleBlock(resident, first, count, PerNode);
    }

    /// <summary>Replaces every sample.</summary>
    public void Upload(ReadOnlySpan<float> values)
    {
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            SampleBlock block = Load(chunk);
            resident.Write(values[RangeOf(block)]);
            Save(chunk);
        }
    }

    public float[] Download()
    {
        float[] values = new float[nodes * floatsPerNode];
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            SampleBlock block = Load(chunk);
            resident.Read(values.AsSpan(RangeOf(block)));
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

    private int NodesThatFit(long bytes)
    {
        long floats = bytes / sizeof(float);
        if (nodes * floatsPerNode <= floats)
        {
            return nodes;
        }

        // A chunk must also fit in one array on the host.
        long chunkFloats = Math.Min(floats, Array.MaxLength);
        return (int)Math.Max(1, chunkFloats / floatsPerNode);
    }

    /// <summary>Where a block lies among the floats of all samples.</summary>
    private Range RangeOf(SampleBlock block)
    {
        int start = (int)(block.FirstNode * floatsPerNode);
        int end = (int)((block.FirstNode + block.Nodes) * floatsPerNode);
        return start..end;
    }
}
