namespace Gfl.Admm;

/// <summary>The simulated designs of the paper.</summary>
public enum Scenario
{
    /// <summary>A lattice with four regions, and an AR(1) series at each node.</summary>
    Grid,

    /// <summary>A block graph with three clusters, and an AR(1) series at each node.</summary>
    Ar,

    /// <summary>The block graph, with innovations correlated at 0.3 within each cluster.</summary>
    Var,
}
