using Gfl.IO.Graphs;

namespace Gfl.IO.Join;

/// <summary>A graph whose nodes are the rows of the attribute table.</summary>
/// <param name="Graph">The edges between the rows.</param>
/// <param name="Ids">What each node is called in the output.</param>
/// <param name="Source">Where the edges came from, for people.</param>
internal sealed record JoinedGraph(Graph Graph, IReadOnlyList<string> Ids, string Source)
{
    /// <param name="edges">As their file numbers the nodes.</param>
    /// <param name="rows">The number of rows in the table.</param>
    /// <param name="rowOfNode">The row of each node of the edges, or -1 to drop it.</param>
    /// <param name="ids">One for each row.</param>
    public static JoinedGraph Of(EdgeSet edges, int rows, int[] rowOfNode, IReadOnlyList<string> ids) =>
        new JoinedGraph(edges.ToGraph(rows, rowOfNode), ids, edges.Description);

    /// <summary>For edges whose nodes are in the order of the rows already.</summary>
    public static JoinedGraph InOrder(EdgeSet edges, int rows, IReadOnlyList<string> ids) =>
        Of(edges, rows, rowOfNode: [.. Enumerable.Range(0, rows)], ids);
}
