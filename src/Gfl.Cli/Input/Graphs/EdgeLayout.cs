namespace Gfl.Cli.Input;

/// <summary>How a table or an array holds a graph.</summary>
internal enum EdgeLayout
{
    /// <summary>A row for each edge.</summary>
    List,

    /// <summary>A row of sources and a row of targets, as in an edge_index.</summary>
    Rows,

    /// <summary>A row and a column for each node.</summary>
    Matrix,
}
