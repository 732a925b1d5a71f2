using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>A node or an edge, with its properties by name.</summary>
internal sealed record GraphElement(long Line, Dictionary<string, object?> Properties);

/// <summary>A graph whose nodes have an "id" and whose edges have a "source" and a "target", among other properties.</summary>
internal abstract class PropertyGraphFile(string path, ReadContext context) : DataFile(path, context)
{
    private (List<GraphElement> Nodes, List<GraphElement> Edges)? parsed;

    public override bool IsSelfContained => true;

    private List<GraphElement> Nodes => (parsed ??= Parse()).Nodes;

    public override TableWithIds ReadTable(TableRequest request)
    {
        Dictionary<string, object?>[] records =
        [
            .. Nodes.Zip(Names().Names, (node, name) =>
                new Dictionary<string, object?>(node.Properties) { ["id"] = name }
            ),
        ];
        return TableReader.Read(
            ValueRows.OfRecords(Path, records, Context),
            request with
            {
                HasHeader = true,
                IdColumn = "id",
            }
        );
    }

    public override EdgeSet ReadEdges()
    {
        NodeIds ids = Declare("id");
        var edges = new EdgeSet(Path, Names(), Nodes.Count);
        foreach (GraphElement edge in parsed!.Value.Edges)
        {
            int End(string end) =>
                ids.Find(Text(edge, end)) is >= 0 and int node
                    ? node
                    : throw Error($"the edge's {end} {Phrase.Quote(Text(edge, end))} is not a node", edge.Line);
            string? key = edge.Properties.Keys.FirstOrDefault(name =>
                ColumnNames.IsOneOf(name, ColumnNames.Weights) || (Context.Request.Weighted && name == "value")
            );
            double weight =
                key is null ? 1
                : double.TryParse(
                    Text(edge, key),
                    provider: System.Globalization.CultureInfo.InvariantCulture,
                    out double number
                )
                    ? number
                : double.NaN;
            edges.Add(End("source"), End("target"), weight, edge.Line);
        }

        return edges;
    }

    protected abstract (List<GraphElement> Nodes, List<GraphElement> Edges) Parse();

    /// <summary>The property that holds the nodes' real names, if their ids are just the writer's numbering.</summary>
    protected abstract string? NameProperty(IEnumerable<string> ids);

    private static string Text(GraphElement element, string property) =>
        element.Properties.GetValueOrDefault(property) as string ?? "";

    private NodeIds Names() =>
        Declare(
            NameProperty(Nodes.Select(node => Text(node, "id"))) is string name
            && Nodes.Select(node => Text(node, name)).Where(text => text.Length > 0).Distinct().Count() == Nodes.Count
                ? name
                : "id"
        );

    private NodeIds Declare(string property)
    {
        var ids = new NodeIds();
        Nodes.ForEach(node => ids.Declare(Path, Text(node, property), node.Line));
        return ids.Count > 0 ? ids.RequireDistinct(Path) : throw Error("there are no nodes");
    }
}
