namespace Gfl.Cli.Input;

/// <summary>Nodes that have an "id", and edges that have a "source" and a "target", among other properties.</summary>
internal sealed class PropertyGraph
{
    public List<GraphElement> Nodes { get; } = [];

    public List<GraphElement> Edges { get; } = [];

    public RepeatedKeys Repeats { get; } = new();

    /// <summary>The keys of the lists inside nodes and edges, which are skipped.</summary>
    public SortedSet<string> Nested { get; } = new(StringComparer.Ordinal);
}
