using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>Nodes that have an "id", and edges that have a "source" and a "target", among other properties.</summary>
internal sealed class PropertyGraph
{
    public List<GraphElement> Nodes { get; } = [];

    public List<GraphElement> Edges { get; } = [];

    public RepeatedKeys Repeats { get; } = new();

    /// <summary>The keys of the lists inside nodes and edges, which are skipped.</summary>
    public SortedSet<string> Nested { get; } = new(StringComparer.Ordinal);
}

/// <summary>A node or an edge, with its properties by name.</summary>
internal sealed record GraphElement(long Line, Dictionary<string, object?> Properties)
{
    /// <summary>The property, or empty if it is absent or a truth value.</summary>
    public string Text(string property) =>
        Properties.GetValueOrDefault(property) is (string or Unquoted) and var text ? $"{text}" : "";
}
