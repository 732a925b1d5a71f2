namespace Gfl.Cli.Report;

/// <summary>One of the few nodes by which all others are placed, with the hops from it to each node.</summary>
internal sealed record Pivot(int Node, float[] Hops);
