using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>What each node's links say of its cluster, from memberships that stay on a device.</summary>
/// <param name="links">From <see cref="LinkCounts"/>.</param>
/// <param name="memberships">[node][cluster].</param>
internal sealed class LinkField(Arena arena, SparseView links, DeviceMatrix memberships)
{
    /// <summary>[node][cluster]: the sum of its neighbours' memberships.</summary>
    private readonly DeviceMatrix sums = memberships.Like(arena);
    private readonly DeviceMatrix pull = memberships.Like(arena, rows: memberships.Width);
    private readonly CrossSums between = new(arena, memberships.Rows, memberships.Width, memberships.Width);

    /// <summary>The floats of <see cref="CountInto"/>.</summary>
    public int CountsLength => memberships.Width * memberships.Width;

    /// <summary>Looks at the memberships as they are now. The other methods go by the last look.</summary>
    public void Gather() => sums.SetProduct(links, memberships);

    /// <summary>Writes the counts of the links between the clusters.</summary>
    public void CountInto(View<float> counts) => between.Into(counts, memberships, sums);

    /// <summary>From those counts, once they are on the host.</summary>
    public BlockModel BlockModelOf(float[] counts) =>
        new(new FloatMatrix(counts, memberships.Width).ToDoubles(memberships.Columns, memberships.Columns));

    /// <summary>Gathers, and pulls by fixed affinities, as the clusters' present sizes make them.</summary>
    public void Follow(DoubleMatrix affinities)
    {
        Gather();
        SetPull(new BlockModel(between.Read(memberships, sums)).Pull(affinities));
    }

    /// <param name="logOdds">See <see cref="BlockModel.Pull"/>.</param>
    public void SetPull(DoubleMatrix logOdds)
    {
        pull.Values.Clear();
        pull.Write(logOdds.ToFloats());
    }

    /// <summary>Writes [node][cluster]: the log-odds that a node's links give.</summary>
    public void WriteTo(View<float> field) =>
        arena.Backend.Run(new RowProduct(sums, sums.Rows, sums.Width, pull, pull.Width, field));
}
