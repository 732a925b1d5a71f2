namespace Gfl.IO.Files;

/// <summary>Distinct node ids, numbered in the order they were met. Ids are opaque text.</summary>
internal sealed class NodeIds
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> lookup;
    private readonly List<string> names = [];
    private readonly List<long> lines = [];
    private readonly List<Repeat> repeats = [];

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

        declared.RequireDistinct(path);
        return declared;
    }

    /// <summary>Where the node was first met, or 0.</summary>
    public long LineOf(int node) => lines[node];

    public bool Contains(ReadOnlySpan<char> id) => lookup.ContainsKey(id);

    /// <summary>The node's number, or -1.</summary>
    public int Find(ReadOnlySpan<char> id) => lookup.TryGetValue(id, out int node) ? node : -1;

    /// <summary>The number of each id, or -1.</summary>
    public int[] FindAll(IEnumerable<string> ids) => [.. ids.Select(id => Find(id))];

    public int FindOrAdd(ReadOnlySpan<char> id, long line)
    {
        if (lookup.TryGetValue(id, out int known))
        {
            return known;
        }

        int node = names.Count;
        string name = id.ToString();
        names.Add(name);
        lines.Add(line);
        numbers.Add(name, node);
        return node;
    }

    /// <summary>Adds an id that should be new. <see cref="RequireDistinct"/> reports those that were not.</summary>
    public void Declare(string path, ReadOnlySpan<char> id, long line)
    {
        if (id.IsWhiteSpace())
        {
            throw InputFile.Error(path, line, "the node id is empty");
        }

        int earlierNodes = Count;
        int node = FindOrAdd(id, line);
        if (node < earlierNodes)
        {
            repeats.Add(new Repeat(node, line));
        }
    }

    public void RequireDistinct(string path)
    {
        if (repeats.Count == 0)
        {
            return;
        }

        Repeat first = repeats[0];
        string cause = $"the id {Wording.Quote(names[first.Node])} appears twice";
        if (LineOf(first.Node) < first.Line)
        {
            cause += $", first on line {LineOf(first.Node)}";
        }

        if (repeats.Count > 1)
        {
            List<string> repeated = repeats.ConvertAll(repeat => names[repeat.Node]);
            cause += $". There are {repeated.Count} repeats: {Wording.List(repeated)}";
            cause += ". If this is not the id column, name it with LoadOptions.IdColumn";
        }

        throw InputFile.Error(path, first.Line, cause);
    }

    private readonly record struct Repeat(int Node, long Line);
}
