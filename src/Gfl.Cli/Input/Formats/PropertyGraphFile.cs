using System.Globalization;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>A file that holds a graph, with the attributes as properties of its nodes.</summary>
internal abstract class PropertyGraphFile(string path, ReadContext context) : DataFile(path, context)
{
    private const string Id = "id";

    private PropertyGraph? parsed;

    public override bool IsSelfContained => true;

    private PropertyGraph Parsed => parsed ??= Parse();

    public override TableWithIds ReadTable(TableRequest request)
    {
        NodeIds names = ReadNames();
        Dictionary<string, object?>[] records = [.. Parsed.Nodes.Zip(names.Names, RecordOf)];
        Rows rows = RowsOf(ValueRows.OfRecords(Path, records));
        return TableReader.Read(rows, request with { HasHeader = true, IdColumn = Id });
    }

    public override EdgeSet ReadEdges()
    {
        // The edges refer to the nodes by id, even where people know them by another name.
        NodeIds ids = ReadIdsFrom(Id);
        var edges = new EdgeSet(Path, ReadNames(), declaredNodes: ids.Count);
        foreach (GraphElement edge in Parsed.Edges)
        {
            int source = FindEnd(edge, "source", ids);
            int target = FindEnd(edge, "target", ids);
            edges.Add(source, target, WeightOf(edge), edge.Line);
        }

        return edges;
    }

    protected abstract PropertyGraph Parse();

    /// <summary>The property that holds the nodes' real names, if their ids are just the writer's numbering.</summary>
    protected abstract string? NameProperty(IEnumerable<string> ids);

    private static Dictionary<string, object?> RecordOf(GraphElement node, string name) =>
        new Dictionary<string, object?>(node.Properties) { [Id] = name };

    private int FindEnd(GraphElement edge, string end, NodeIds ids)
    {
        string id = edge.Text(end);
        int node = ids.Find(id);
        return node >= 0 ? node : throw Error($"the edge's {end} {Phrase.Quote(id)} is not a node", edge.Line);
    }

    /// <summary>1 if the edge has no weight, and NaN, which the edge set refuses, if it is not a number.</summary>
    private double WeightOf(GraphElement edge)
    {
        string? property = edge.Properties.Keys.FirstOrDefault(NamesWeight);
        if (property is null)
        {
            return 1;
        }

        bool isNumber = double.TryParse(edge.Text(property), CultureInfo.InvariantCulture, out double weight);
        return isNumber ? weight : double.NaN;
    }

    private bool NamesWeight(string property) =>
        ColumnNames.IsOneOf(property, ColumnNames.Weights) || (Context.Request.Weighted && property == "value");

    /// <summary>The nodes' real names if each has its own, and otherwise their ids.</summary>
    private NodeIds ReadNames()
    {
        string? property = NameProperty(TextOfNodes(Id));
        return ReadIdsFrom(property is not null && TellsNodesApart(property) ? property : Id);
    }

    private bool TellsNodesApart(string property)
    {
        HashSet<string> names = [.. TextOfNodes(property)];
        return names.Count == Parsed.Nodes.Count && !names.Contains("");
    }

    private IEnumerable<string> TextOfNodes(string property) => Parsed.Nodes.Select(node => node.Text(property));

    private NodeIds ReadIdsFrom(string property)
    {
        if (Parsed.Nodes.Count == 0)
        {
            throw Error("there are no nodes");
        }

        var ids = new NodeIds();
        foreach (GraphElement node in Parsed.Nodes)
        {
            ids.Declare(Path, node.Text(property), node.Line);
        }

        ids.RequireDistinct(Path);
        return ids;
    }
}
