using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Files;

/// <summary>Distinct node ids, numbered in the order they were met. Ids are opaque text.</summary>
internal sealed class NodeIds
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> lookup;
    private readonly List<string> names = [];
    private readonly List<long> lines = [];
    private readonly List<string> repeats = [];
    private (int Node, long Line) firstRepeat;

    public NodeIds() => lookup = numbers.GetAlternateLookup<ReadOnlySpan<char>>();

    public IReadOnlyList<string> Names => names;

    public int Count => names.Count;

    /// <summary>The ids that a file lists once each.</summary>
    public static NodeIds Of(string path, IEnumerable<string> ids, long line = 0)
    {
        var declared = new NodeIds();
        foreach (string id in ids)
        {
            declared.Declare(path, id, line);
        }

        return declared.RequireDistinct(path);
    }

    /// <summary>Where the node was first met, or 0.</summary>
    public long LineOf(int node) => lines[node];

    /// <summary>The node's number, or -1.</summary>
    public int Find(ReadOnlySpan<char> id) => lookup.TryGetValue(id, out int node) ? node : -1;

    public int FindOrAdd(ReadOnlySpan<char> id, long line)
    {
        if (!lookup.TryGetValue(id, out int node))
        {
            names.Add(id.ToString());
            lines.Add(line);
            numbers.Add(names[^1], node = names.Count - 1);
        }

        return node;
    }

    /// <summary>Adds an id that should be new. <see cref="RequireDistinct"/> reports those that were not.</summary>
    public void Declare(string path, ReadOnlySpan<char> id, long line)
    {
        int expected = Count,
            node = id.IsWhiteSpace() ? throw InputFile.Error(path, line, "the node id is empty") : FindOrAdd(id, line);
        if (node != expected)
        {
            firstRepeat = repeats.Count == 0 ? (node, line) : firstRepeat;
            repeats.Add(names[node]);
        }
    }

    public NodeIds RequireDistinct(string path)
    {
        if (repeats.Count == 0)
        {
            return this;
        }

        string earlier = lines[firstRepeat.Node] < firstRepeat.Line ? $", first on line {lines[firstRepeat.Node]}" : "";
        string others =
            repeats.Count > 1
                ? $". There are {repeats.Count} repeats: {Phrase.List(repeats)}. If this is not the id column, name it with --id-column"
                : "";
        throw InputFile.Error(
            path,
            firstRepeat.Line,
            $"the id {Phrase.Quote(repeats[0])} appears twice{earlier}{others}"
        );
    }
}
