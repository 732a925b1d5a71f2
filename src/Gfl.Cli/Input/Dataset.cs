using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input;

/// <summary>The files to read and how.</summary>
internal sealed record InputRequest
{
    public required string Attributes { get; init; }

    public string? Graph { get; init; }

    public string? Coordinates { get; init; }

    public int? Neighbours { get; init; }

    public Contiguity? Contiguity { get; init; }

    /// <summary>The layer, array or sheet that holds the attributes.</summary>
    public string? Layer { get; init; }

    public string? GraphKey { get; init; }

    public bool ByPosition { get; init; }

    public bool Weighted { get; init; }

    /// <summary>Whether input without any graph is read as nodes without edges.</summary>
    public bool GraphIsOptional { get; init; }

    public TableRequest Table { get; init; } = new();

    public IEnumerable<string> Files => new[] { Graph, Attributes, Coordinates }.OfType<string>();
}

/// <summary>Input that is ready to fit. Node i is row i of the table, and place i.</summary>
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
