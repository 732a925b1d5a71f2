namespace Gfl.Admm.Fitting;

/// <summary>Labels each node by itself.</summary>
/// <param name="OnPriors">For nodes that come with a graph.</param>
/// <param name="OnCoordinates">For nodes that come without one.</param>
internal sealed record MixtureRule(Classifier OnPriors, Classifier OnCoordinates) : IClusterRule
{
    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces) =>
        spaces.Graph.Edges == 0
            ? OnCoordinates.Memberships(backend, spaces.Coordinates)
            : OnPriors.Memberships(backend, spaces.Priors);
}

/// <summary>Fitted clusters, in a form that labels any nodes.</summary>
internal interface IClusterRule
{
    /// <summary>[node][cluster].</summary>
    FloatMatrix Memberships(Backend backend, ClusterSpaces spaces);
}
