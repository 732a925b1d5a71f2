namespace Gfl.Admm.Evaluation;

/// <summary>A graph and each node's true cluster.</summary>
internal sealed record PlantedGraph(Graph Graph, int[] Labels);
