namespace Gfl.Admm.Auto;

/// <summary>The priors of a set of nodes, and how the solver ended.</summary>
/// <param name="Mu">[node][latent dimension].</param>
/// <param name="Coordinates">What each node's own attributes say, in the same space.</param>
/// <param name="Converged">Whether the residuals met the tolerance.</param>
/// <param name="History">The residuals of each sweep.</param>
/// <param name="FusedGroups">
/// Empty, or under a lambda that the user set, the sets of nodes that share one prior.
/// </param>
internal sealed record SolvedPriors(
    FloatMatrix Mu,
    FloatMatrix Coordinates,
    bool Converged,
    Residuals[] History,
    int[] FusedGroups
);
