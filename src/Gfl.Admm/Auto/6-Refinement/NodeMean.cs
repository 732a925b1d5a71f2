namespace Gfl.Admm.Auto;

/// <summary>The mean of a value that a kernel writes for each node. The device adds them up as four sums.</summary>
internal sealed class NodeMean(Arena arena, int nodes)
{
    public const int Sums = 4;

    private readonly RowReduction reduction = new(arena, Sizes.CeilingDivide(nodes, Sums), Sums);

    /// <summary>[node].</summary>
    public View<float> Terms => reduction.Terms;

    public void SumInto(View<float> sums) => reduction.SumInto(sums);

    /// <summary>From the sums, once they are on the host.</summary>
    public double Of(float[] sums) => (double)sums.Sum() / nodes;

    public double Read() => Of(reduction.Sum().ToArray());
}
