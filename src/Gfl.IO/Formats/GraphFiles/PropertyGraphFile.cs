using System.Globalization;
using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>A file that holds a graph, with the attributes as properties of its nodes.</summary>
internal abstract class PropertyGraphFile(string path, ReadContext context) : TabularFile(path, context)
{
    protected const string Id = "id";

    public override bool HasOwnGraph => true;

    protected PropertyGraph Parsed => field ??= ParseAndWarn();

    public override EdgeSet ReadEdges()
    {
        // The edges refer to the nodes by id, even where people know them by another name.
        NodeIds ids = ReadIds();
        TableSource nodes = Open(part: "", idHint: null);
        var edges = new EdgeSet(Path, ids, declaredNodes: ids.Count)
        {
            Nodes = nodes.IdCandidates!,
            Origin = nodes.Origin,
        };
        string? weight = WeightGuess.AmongProperties(
            Path,
            Parsed.Edges.SelectMany(ValuesOf),
            Request.Options.Weighted,
            Reading
        );
        foreach (GraphElement edge in Parsed.Edges)
        {
            int source = FindEnd(edge, "source", ids);
            int target = FindEnd(edge, "target", ids);
            edges.Add(source, target, WeightOf(edge, weight), edge.Line);
        }

        return edges;
    }

    protected abstract PropertyGraph Parse();

    protected override T WithRows<T>(string part, Func<Rows, T> read) =>
        read(new Rows(ValueRows.OfRecords(Path, Parsed.Nodes.ConvertAll(node => node.Properties)), Reading));

    protected IEnumerable<string> TextOfNodes(string property) => Parsed.Nodes.Select(node => node.Text(property));

    private static IEnumerable<KeyValuePair<string, string>> ValuesOf(GraphElement edge) =>
        edge
            .Properties.Keys.Where(name => name is not ("source" or "target" or Id or "key" or "label" or "data.id"))
            .Select(name => KeyValuePair.Create(name, edge.Text(name)));

    /// <summary>1 if the edge has no weight, and NaN, which the edge set refuses, if it is not a number.</summary>
    private static double WeightOf(GraphElement edge, string? property)
    {
        if (property is null || !edge.Properties.ContainsKey(property))
        {
            return 1;
        }

        bool isNumber = double.TryParse(edge.Text(property), CultureInfo.InvariantCulture, out double weight);
        return isNumber ? weight : double.NaN;
    }

    private PropertyGraph ParseAndWarn()
    {
        PropertyGraph graph = Parse();
        Reading.Notices.AddRange(graph.Repeats.Notices(Path));
        if (graph.Nested.Count > 0 && HoldsTheAttributes)
        {
            Reading.Notices.Add(Notice.Note("nested-columns", $"Left out as nested: {Wording.List(graph.Nested)}."));
        }

        return graph.Nodes.Count > 0 ? graph : throw Error("there are no nodes");
    }

    private int FindEnd(GraphElement edge, string end, NodeIds ids)
    {
        string id = edge.Text(end);
        int node = ids.Find(id);
        return node >= 0 ? node : throw Error($"the edge's {end} {Wording.Quote(id)} is not a node", edge.Line);
    }

    private NodeIds ReadIds()
    {
        var ids = new NodeIds();
        foreach (GraphElement node in Parsed.Nodes)
        {
            ids.Declare(Path, node.Text(Id), node.Line);
        }

        ids.RequireDistinct(Path);
        return ids;
    }
}
