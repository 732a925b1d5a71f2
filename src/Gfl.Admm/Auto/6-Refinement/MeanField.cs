using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>Memberships on a device that depend on their neighbours' memberships, and their update.</summary>
internal sealed class MeanField
{
    /// <summary>Nodes move together, so with a whole step two neighbours could swap clusters for ever.</summary>
    public const float HalfStep = 0.5f;

    /// <summary>The mean squared change in a node's memberships below which they count as still.</summary>
    public const double Settled = 1e-5;

    private readonly Backend backend;
    private readonly DeviceArray<float> givenPrior;

    /// <param name="start">[node][cluster].</param>
    /// <param name="order">Of the rows on the device, or null for that of the start.</param>
    public MeanField(Arena arena, FloatMatrix start, NodeOrder? order = null)
    {
        backend = arena.Backend;
        int width = SoftmaxRules.WidthFor(start.Columns);
        Memberships = order?.Upload(arena, start, width) ?? DeviceMatrix.Upload(arena, start, width);
        Changes = new NodeMean(arena, start.Rows);
        givenPrior = arena.AllocateUnset<float>(LabelOdds.Length(Memberships.Width));
    }

    public DeviceMatrix Memberships { get; }

    /// <summary>Of the last move: each node's squared distance from where it was heading.</summary>
    public NodeMean Changes { get; }

    /// <summary>Half a step towards softmax(scores + scale (biases + coupling field)).</summary>
    public void Move(DeviceMatrix scores, DeviceMatrix field, LabelOdds prior, double scale)
    {
        (int nodes, int k) = (Memberships.Rows, Memberships.Columns);
        backend.Run(
            new MeanFieldStep(nodes, k, scores, field, prior, (float)scale, HalfStep, Memberships, Changes.Terms)
        );
    }

    /// <summary>Likewise under a prior that the host holds.</summary>
    public void Move(DeviceMatrix scores, DeviceMatrix field, float[] biases, double coupling)
    {
        givenPrior.Write(LabelOdds.Pack(biases, coupling, Memberships.Width));
        Move(scores, field, new LabelOdds(givenPrior, Memberships.Width), scale: 1);
    }
}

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
