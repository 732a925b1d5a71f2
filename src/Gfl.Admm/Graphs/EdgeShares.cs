namespace Gfl.Admm.Graphs;

/// <summary>How much of the edges' weight a partition keeps inside its clusters.</summary>
/// <param name="Within">The share that lies within clusters.</param>
/// <param name="Chance">The share that chance would put there.</param>
internal readonly record struct EdgeShares(double Within, double Chance);
