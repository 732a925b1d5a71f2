namespace Gfl.Admm.Auto;

/// <summary>One clustering of the nodes, and what the <see cref="HeldOutScore"/> makes of it.</summary>
/// <param name="Labels">Of each node.</param>
/// <param name="SharedGain">
/// The part of its <see cref="HeldOutScore.Gains"/> that comes from the other nodes' priors, or all of it where priors
/// are not pulled together. Cell types explain a cell's own attributes better than regions do, but it is regions that
/// the graph was given for.
/// </param>
internal sealed record BaseClustering(int[] Labels, double SharedGain);
