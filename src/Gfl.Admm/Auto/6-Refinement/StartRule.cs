using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>
/// Stands in for the consensus at nodes that had no part in it, from their priors and those around them.
/// </summary>
/// <param name="Classifier">On each node's prior, followed by its average if there is one.</param>
/// <param name="Averages">Whether the graph is used, as the ensemble's stronger penalties use it.</param>
internal sealed record StartRule(Classifier Classifier, bool Averages)
{
    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces) =>
        StartPoints.Of(backend, spaces, Averages).Memberships(backend, Classifier);
}
