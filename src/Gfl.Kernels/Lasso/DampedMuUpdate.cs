using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// The mu step of proximal ADMM, in which edge e's augmentation weighs gamma share_e. Averaging each neighbour's pull
/// with the node's own value makes one parallel sweep converge on any graph, where plain Jacobi can oscillate:
/// mu_i = (D t_i + gamma sum_j share_ij (mu_i + mu_j + nu_ij - w_ij)) / (D + 2 gamma sum_j share_ij).
/// </summary>
/// <param name="Graph">The edges.</param>
/// <param name="Columns">The floats in a row of the node and edge arrays.</param>
/// <param name="Gamma">The augmentation weight.</param>
/// <param name="Shares">[edge].</param>
/// <param name="Evidence">t and D.</param>
/// <param name="Mu">Read.</param>
/// <param name="Sums">nu + w, which changes sign when seen from an edge's higher node.</param>
/// <param name="Kept">[edge]: the share of that which is nu.</param>
/// <param name="NextMu">Written.</param>
internal readonly unsafe record struct DampedMuUpdate(
    GraphView Graph,
    int Columns,
    float Gamma,
    View<float> Shares,
    Evidence Evidence,
    View<float> Mu,
    View<float> Sums,
    View<float> Kept,
    View<float> NextMu
) : IMap
{
    public int Rows => Graph.Nodes;

    public int Cost => 8 * Graph.MeanDegree;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T pull = default;
        T slack = default;
        float strength = 0;
        float* mu = Mu.Pointer + column;
        float* sums = Sums.Pointer + column;
        int* end = Graph.Links.At(Graph.Offsets[row + 1], 2);
        for (int* link = Graph.Links.At(Graph.Offsets[row], 2); link < end; link += 2)
        {
            // nu - w = (2 kept - 1) (nu + w). The sign is arithmetic, because a branch on it would be mispredicted.
            int neighbour = link[0];
            long edge = link[1];
            float share = Shares[edge];
            T sign = T.Bits((uint)(neighbour - row)) & T.Bits(0x80000000);
            pull.AddProduct(T.Splat(share), T.Load(mu + ((long)neighbour * Columns)));
            slack.AddProduct(T.Splat(share * ((2 * Kept[edge]) - 1)) ^ sign, T.Load(sums + (edge * Columns)));
            strength += share;
        }

        pull += slack;

        // The tiny term keeps an island without evidence at zero.
        T weight = T.Load(Evidence.DimensionWeights.Pointer + column) * T.Splat(Evidence.NodeWeights[row]);
        pull.AddProduct(T.Splat(strength), T.Load(Mu.At(row, Columns) + column));
        T sum = T.Fma(weight, T.Load(Evidence.Targets.At(row, Columns) + column), T.Splat(Gamma) * pull);
        (sum / (weight + T.Splat((2 * Gamma * strength) + 1e-20f))).Store(NextMu.At(row, Columns) + column);
    }
}
