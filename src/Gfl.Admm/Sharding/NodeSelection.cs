using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Sharding;

/// <summary>Carries rows between the graph step, which sees all nodes, and the sampler, which sees only this shard's.</summary>
internal sealed class NodeSelection
{
    private readonly Backend backend;
    private readonly Shards shards;
    private readonly int stride;
    private readonly SparseView gather;
    private readonly SparseView scatter;
    private readonly DeviceArray<float> selected;

    public NodeSelection(Arena arena, int[] nodes, int allNodes, int stride, Shards shards)
    {
        (backend, this.shards, this.stride) = (arena.Backend, shards, stride);
        var selection = new SparseMatrix(nodes.Length);
        foreach (int node in nodes)
        {
            selection.Add(node, 1);
            selection.EndRow();
        }

        (gather, scatter) = (selection.Upload(arena), selection.Transposed(allNodes).Upload(arena));
        selected = arena.Allocate<float>((long)nodes.Length * stride);
    }

    public View<float> Gather(View<float> all)
    {
        backend.Map(new SparseProduct(gather, all, stride, selected));
        return selected;
    }

    /// <summary>A node that no shard selects gets zeros.</summary>
    public void Scatter(View<float> own, DeviceArray<float> all)
    {
        backend.Map(new SparseProduct(scatter, own, stride, all));
        shards.Sum(all);
    }
}
