using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Formats;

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

    /// <summary>The matrix that holds the graph, in a file with several.</summary>
    public string? GraphKey { get; init; }

    /// <summary>Whether files are joined in the order of their rows, even if they have ids.</summary>
    public bool ByPosition { get; init; }

    /// <summary>Whether an edge's number is its weight, even if it is not called that.</summary>
    public bool Weighted { get; init; }

    /// <summary>Whether input without any graph is read as nodes without edges.</summary>
    public bool GraphIsOptional { get; init; }

    public TableRequest Table { get; init; } = new();

    public IEnumerable<string> Files => new[] { Graph, Attributes, Coordinates }.OfType<string>();
}
