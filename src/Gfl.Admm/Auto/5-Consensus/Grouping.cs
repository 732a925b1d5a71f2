namespace Gfl.Admm.Auto;

/// <summary>A label below K for each node. Some clusters may be empty.</summary>
internal sealed record Grouping(int[] Labels, int K);
