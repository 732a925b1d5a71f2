namespace Gfl.Kernels.Lasso;

/// <summary>
/// Where a run of nodes starts, with the edges that they are the lower ends of, and their rows of flows.
/// </summary>
internal readonly record struct FlowBlock(int FirstNode, int FirstEdge, int FirstRow);
