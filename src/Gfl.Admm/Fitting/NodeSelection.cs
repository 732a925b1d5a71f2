using Gfl.Kernels.Linear;

namespace Gfl.Admm.Fitting;

/// <summary>
/// Carries rows between the graph step, which sees all nodes, and the sampler, which sees only this shard's.
/// </summary>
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
        backend = arena.Backend;
        this.shards = shards;
        this.stride = stride;
        var selection = SparseMatrix.Selecting(nodes);
        gather = selection.Upload(arena);
        scatter = selection.Transposed(arena.Backend, allNodes).Upload(arena);
        selected = arena.Allocate<float>((long)nodes.Length * stride);
    }

    /// <summary>The selected nodes' rows, valid until the next call.</summary>
    public View<float> Gather(View<float> all)
    {
        backend.Run(new SparseProduct(gather, all, stride, selected));
        return selected;
    }

    /// <summary>Puts every shard's rows in their places. A node that no shard selects gets zeros.</summary>
    public void Scatter(View<float> own, DeviceArray<float> all)
    {
        backend.Run(new SparseProduct(scatter, own, stride, all));
        shards.Sum(all);
    }
}
