using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input;

/// <summary>Input that is ready to fit. Node i is row i of the table, and place i.</summary>
/// <param name="Ids">What each node is called in the output.</param>
/// <param name="Graph">The edges between the rows.</param>
/// <param name="GraphSource">Where the edges came from, for people.</param>
/// <param name="Table">The attributes, and what reading them found.</param>
/// <param name="Places">Null when there are no coordinates.</param>
/// <param name="Warnings">What was guessed or left out.</param>
internal sealed record Dataset(
    IReadOnlyList<string> Ids,
    Graph Graph,
    string GraphSource,
    TableWithIds Table,
    Places? Places,
    IReadOnlyList<string> Warnings
)
{
    public AttributeTable Attributes => Table.Values;

    /// <summary>Over all shards.</summary>
    public long MissingValues { get; init; }
}
