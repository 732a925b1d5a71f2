namespace Gfl.Admm.Auto;

/// <summary>Which clusters link to which.</summary>
/// <param name="Affinities">See <see cref="BlockModel.Affinities"/>.</param>
/// <param name="Coupling">What the log-odds from a node's links are multiplied by.</param>
internal sealed record LinkRule(DoubleMatrix Affinities, double Coupling);
