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
    private readonly RowReduction terms = new(arena, nodes, SoftAssign.TermsPerPoint);

    /// <summary>[node][width]: where the field goes before each step, which spoils it.</summary>
    public DeviceArray<float> Field => priors.Terms;

    /// <summary>Gives the nodes their memberships under the present prior, and then improves the prior.</summary>
    /// <param name="ownScores">Spoiled.</param>
    public void Improve(View<float> ownScores)
    {
        arena.Backend.Run(
            new SoftAssign(nodes, clusters, ownScores, Field, odds, Step: 1, memberships.Terms, terms.Terms)
        );
        arena.Backend.Run(
            new LabelPriorStep(clusters, memberships.Sum(), priors.Sum(), terms.Sum(), MinCoupling, odds)
        );
    }
}
