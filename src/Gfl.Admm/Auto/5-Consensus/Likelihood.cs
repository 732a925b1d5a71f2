namespace Gfl.Admm.Auto;

/// <summary>The log-likelihood of all nodes' own attributes under one clustering.</summary>
/// <param name="GivenOthers">With each node's cluster predicted from the other nodes.</param>
/// <param name="Plain">
/// As a plain mixture. Its shares are fitted too, or a cluster that is of no use, such as a border, would lower this
/// and so seem to add to what the predictions gain.
/// </param>
internal readonly record struct Likelihood(double GivenOthers, double Plain);
