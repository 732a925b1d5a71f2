using System.Text;

namespace Gfl.Cli.Input;

/// <summary>The files to read and how. What is null is left to be guessed.</summary>
internal sealed record InputRequest
{
    public required string Attributes { get; init; }

    public string? Graph { get; init; }

    public string? Coordinates { get; init; }

    /// <summary>The layer, array or sheet that holds the attributes.</summary>
    public string? Layer { get; init; }

    /// <summary>The one that holds the graph.</summary>
    public string? GraphKey { get; init; }

    /// <summary>The column of ids, in every file that has it.</summary>
    public string? IdColumn { get; init; }

    /// <summary>Whether files are joined in the order of their rows, even if they have ids.</summary>
    public bool ByPosition { get; init; }

    /// <summary>Of the attributes.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>Whether the attributes have a column for each node.</summary>
    public bool Transpose { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Of text that is not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether input without any graph is read as nodes without edges.</summary>
    public bool GraphIsOptional { get; init; }

    public TableRequest Table { get; init; } = new();

    public GraphRequest Edges { get; init; } = new();

    public PlaceRequest Places { get; init; } = new();

    public IEnumerable<string> Files => new[] { Graph, Attributes, Coordinates }.OfType<string>();
}
