using Gfl.Admm.Numerics;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Clusters;

/// <summary>
/// Learns how far to believe what the other nodes say about each node's cluster. The prior is
/// softmax(biases + coupling field), and both are fitted to the likelihood of the nodes' own attributes.
/// </summary>
/// <param name="step">Holds the memberships.</param>
/// <param name="firstBiases">Of each cluster, to start from.</param>
internal sealed class FieldPrior(MembershipStep step, float[] firstBiases)
{
    /// <summary>That of the block model's own log-odds. On a map, labels are smoother than it expects.</summary>
    private const double LeastCoupling = 1;

    /// <summary>The field is in log-odds, so 1 takes it at its word.</summary>
    public double Coupling { get; private set; } = 1;

    public float[] Biases { get; } = [.. firstBiases];

    /// <summary>Gives the nodes their memberships under the present prior, and then improves the prior.</summary>
    public void Improve(FloatMatrix ownScores, FloatMatrix field)
    {
        step.Write(step.Scores, ownScores);
        step.Write(step.Field.Terms, field);
        step.Run(Biases, Coupling);

        // Far from its optimum the likelihood is not quadratic, so a step may at most halve or double the coupling.
        double change = Math.Clamp(step.CouplingChange, -Coupling / 2, Coupling);
        Coupling = Math.Clamp(Coupling + change, LeastCoupling, PriorRules.MostCoupling);

        // Iterative scaling makes the prior expect each cluster's size.
        float[] sizes = step.Memberships.Sum().ToArray();
        float[] expectedSizes = step.Field.Sum().ToArray();
        for (int cluster = 0; cluster < Biases.Length; cluster++)
        {
            Biases[cluster] += MathF.Log(
                (sizes[cluster] + PriorRules.LeastSize) / (expectedSizes[cluster] + PriorRules.LeastSize)
            );
        }
    }
}
