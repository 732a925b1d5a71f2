namespace Gfl.Admm.Voting;

/// <summary>The log-likelihood of all nodes' own attributes under one clustering.</summary>
/// <param name="Guessed">With each node's cluster guessed from the other nodes.</param>
/// <param name="Plain">
/// As a plain mixture. Its shares are fitted too, or a cluster that is of no use, such as a border, would lower this
/// and so seem to add to what the guesses gain.
/// </param>
internal readonly record struct Likelihood(double Guessed, double Plain);
