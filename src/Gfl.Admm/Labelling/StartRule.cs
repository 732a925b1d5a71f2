using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Labelling;

/// <summary>Stands in for the vote at nodes that had no part in it, from their priors and those around them.</summary>
/// <param name="Classifier">On each node's prior, followed by its average if there is one.</param>
/// <param name="Averages">Whether the graph is used, as the vote's stronger penalties use it.</param>
internal sealed record StartRule(Classifier Classifier, bool Averages)
{
    /// <summary>On a lattice this reaches about as far as the strongest penalty of the vote.</summary>
    private const int AveragingRounds = 12;

    public static FloatMatrix Points(Backend backend, ClusterSpaces spaces, bool averages)
    {
        if (!averages)
        {
            return spaces.Priors;
        }

        using var arena = new Arena(backend);
        SparseView averaging = GraphOperators.Averaging(spaces.Graph).Upload(arena);
        return spaces.Priors.Beside(backend.PowerTimes(averaging, AveragingRounds, spaces.Priors));
    }

    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces) =>
        MeanField.Softmax(Classifier.Scores(backend, Points(backend, spaces, Averages)));
}
