namespace Gfl.Kernels.Lasso;

/// <summary>
/// A graph as the damped ADMM sees it. Each edge pulls its lower end by a flow, and its higher end by the opposite.
/// The flows reach the nodes by way of a table. On a GPU it has a row for each edge. On the CPU a block of nodes adds
/// its edges' flows straight into a row of its own for each node that they reach.
/// </summary>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="Ends">[edge][lower, higher], sorted.</param>
/// <param name="Shares">[edge]: its share of penalty and augmentation alike.</param>
/// <param name="Strengths">[node]: the sum of its edges' shares.</param>
/// <param name="Rows">Of the table of flows.</param>
/// <param name="SourceOffsets">Node i's sources are SourceOffsets[i] up to SourceOffsets[i + 1].</param>
/// <param name="Sources">Twice a row that holds flows into the node, and 1 more if they count negated.</param>
/// <param name="Parts">The pieces that the edges are worked in: blocks on the CPU, and groups on a GPU.</param>
/// <param name="Blocks">[Parts + 1], on the CPU.</param>
/// <param name="Sinks">[edge], on the CPU: the row for its higher end.</param>
internal readonly record struct FlowRoutes(
    int Nodes,
    int Edges,
    View<int> Ends,
    View<float> Shares,
    View<float> Strengths,
    int Rows,
    View<int> SourceOffsets,
    View<int> Sources,
    int Parts,
    View<FlowBlock> Blocks,
    View<int> Sinks
);

/// <summary>
/// Where a run of nodes starts, with the edges that they are the lower ends of, and their rows of flows.
/// </summary>
internal readonly record struct FlowBlock(int FirstNode, int FirstEdge, int FirstRow);
