using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Storage;

/// <summary>A rule of format version 1: a Potts model on the leading principal components has the last word.</summary>
/// <param name="Mixtures">Give the model a start.</param>
/// <param name="OnLeading">Its Gaussians.</param>
/// <param name="Coupling">How strongly the neighbours' memberships count.</param>
internal sealed record PottsRule(MixtureRule Mixtures, Classifier OnLeading, double Coupling) : IClusterRule
{
    private const int MaxSteps = 30;

    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        FloatMatrix leading = spaces.Components!.WithColumns(OnLeading.Dimensions);
        FloatMatrix alone = Mixture.Classify(backend, leading, OnLeading.WithEqualOdds());
        if (spaces.Graph.Edges == 0)
        {
            return alone;
        }

        using var arena = new Arena(backend);
        var potts = new Mixture(arena, leading, OnLeading.Clusters);
        SparseView neighbours = GraphOperators
            .Adjacency(spaces.Graph, GraphOperators.Shares(spaces.Graph))
            .Upload(arena);

        float likelihoodFromPriors = Settle(backend, potts, neighbours, Mixtures.Memberships(backend, spaces));
        FloatMatrix fromPriors = potts.Memberships;
        float likelihoodFromAlone = Settle(backend, potts, neighbours, alone);
        return likelihoodFromAlone > likelihoodFromPriors ? potts.Memberships : fromPriors;
    }

    /// <summary>Runs mean field from a start, and returns the log-likelihood that it ends at.</summary>
    private float Settle(Backend backend, Mixture potts, SparseView neighbours, FloatMatrix start)
    {
        MembershipStep step = potts.Step;
        float share = Coupling == 0 ? 1 : MeanField.HalfStep;
        potts.Start(start.ArgMax());
        for (int done = 0; done < MaxSteps; done++)
        {
            potts.Score(OnLeading.Discriminant);
            backend.Run(new SparseProduct(neighbours, step.Memberships.Terms, step.Width, step.Field.Terms));
            step.Run(OnLeading.Biases, Coupling, share);
            if (!step.IsMoving)
            {
                break;
            }
        }

        return step.LogLikelihood;
    }
}
