namespace Gfl.Kernels.Lasso;

/// <summary>An undirected graph on a device. Edge e runs from its lower node to its higher.</summary>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="Ends">[edge][lower, higher].</param>
/// <param name="Offsets">Node i's links are Offsets[i] up to Offsets[i + 1].</param>
/// <param name="Links">[link][neighbour, edge].</param>
internal readonly record struct GraphView(int Nodes, int Edges, View<int> Ends, View<int> Offsets, View<int> Links)
{
    public int MeanDegree => 1 + (int)(2L * Edges / Nodes);
}
