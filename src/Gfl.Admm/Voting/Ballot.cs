namespace Gfl.Admm.Voting;

/// <summary>One clustering of the nodes, and what the <see cref="Judge"/> makes of it.</summary>
/// <param name="Labels">Of each node.</param>
/// <param name="SharedGain">
/// The part of its <see cref="Judge.Gains"/> that comes from the other nodes' priors, or all of it where priors are not
/// pulled together. Cell types explain a cell's own attributes better than regions do, but it is regions that the
/// graph was given for.
/// </param>
internal sealed record Ballot(int[] Labels, double SharedGain);
