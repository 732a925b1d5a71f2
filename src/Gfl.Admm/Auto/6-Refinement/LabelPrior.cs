using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// Learns, on the device, how far to believe what the other nodes say about each node's cluster. The prior is
/// softmax(biases + coupling field), and both are fitted to the likelihood of the nodes' own attributes.
/// </summary>
internal sealed class LabelPrior(Arena arena, int nodes, int clusters, LabelOdds odds)
{
    /// <summary>
    /// The field is in log-odds, so 1 takes it at its word. On a map, labels are smoother than it expects.
    /// </summary>
    public const float MinCoupling = 1;

    private readonly RowReduction priors = new(arena, nodes, odds.Width);
    private readonly RowReduction memberships = new(arena, nodes, odds.Width);
    private readonly RowReduction terms = new(arena, nodes, LabelPriorTerms.TermsPerPoint);

    /// <summary>[node][width]: where the field goes before each step, which spoils it.</summary>
    public DeviceArray<float> Field => priors.Terms;

    /// <summary>Likewise for the log-densities of the nodes' own attributes.</summary>
    public DeviceMatrix Scores =>
        field ??= new DeviceMatrix(arena.Backend, memberships.Terms, nodes, clusters, odds.Width);

    public void Improve()
    {
        arena.Backend.Run(new LabelPriorTerms(nodes, clusters, Scores, Field, odds, terms.Terms));
        arena.Backend.Run(
            new LabelPriorStep(clusters, memberships.Sum(), priors.Sum(), terms.Sum(), MinCoupling, odds)
        );
    }
}
