using System.Text;
using System.Xml;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>GraphML, with its keys' defaults. Nested graphs are flattened. No DTD is read and no entity resolved.</summary>
internal sealed class GraphMlFile(string path, ReadContext context) : PropertyGraphFile(path, context)
{
    /// <summary>igraph numbers its nodes n0, n1, ...</summary>
    protected override string? NameProperty(IEnumerable<string> ids) =>
        ids.Select((id, index) => id == $"n{index}").All(numbered => numbered) ? "name" : null;

    protected override (List<GraphElement> Nodes, List<GraphElement> Edges) Parse() => WithLibrary("GraphML", () =>
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using Stream stream = InputFile.Open(Path);
            using var xml = XmlReader.Create(
                stream,
                new()
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    XmlResolver = null,
                    IgnoreComments = true,
                }
            );
            Dictionary<string, Key> keys = [];
            List<GraphElement> nodes = [],
                edges = [];
            var owners = new Dictionary<string, object?>?[Limits.MostNesting + 1];
            (Key? lastKey, Action<string>? takeText) = (null, null);
            while (xml.Read())
            {
                long line = ((IXmlLineInfo)xml).LineNumber;
                if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    takeText?.Invoke(xml.Value.Trim());
                    continue;
                }

                takeText = xml.NodeType == XmlNodeType.Whitespace ? takeText : null;
                if (xml.NodeType != XmlNodeType.Element)
                {
                    continue;
                }

                owners[
                    xml.Depth <= Limits.MostNesting
                        ? xml.Depth
                        : throw Error($"elements are nested more than {Limits.MostNesting} deep", line)
                ] = null;
                switch (xml.LocalName)
                {
                    case not "graphml" when xml.Depth == 0:
                        throw Error($"it is XML, but its root is {Phrase.Quote(xml.LocalName)}, not graphml");
                    case "hyperedge":
                        throw Error("hyperedges are not supported", line);
                    case "key":
                        keys[xml["id"] ?? ""] = lastKey = new(
                            xml["attr.name"] ?? xml["id"] ?? "",
                            xml["for"] ?? "all",
                            xml["attr.type"] == "boolean"
                        );
                        break;
                    case "default" when lastKey is Key declared:
                        takeText = text => declared.Default = declared.Value(text);
                        break;
                    case "node" or "edge":
                        var element = new GraphElement(line, owners[xml.Depth] = Begin(xml, keys.Values));
                        (xml.LocalName == "node" ? nodes : edges).Add(element);
                        break;
                    case "data" when owners[xml.Depth - 1] is { } properties && !xml.IsEmptyElement:
                        Key key = keys.GetValueOrDefault(xml["key"] ?? "")
                            ?? throw Error($"the key {Phrase.Quote(xml["key"])} is not declared", line);
                        takeText = text => properties[key.Name] = key.Value(text);
                        break;
                }
            }

            return (nodes, edges);
        });

    private static Dictionary<string, object?> Begin(XmlReader xml, IEnumerable<Key> keys)
    {
        Dictionary<string, object?> properties =
            xml.LocalName == "node"
                ? new() { ["id"] = xml["id"] }
                : new() { ["source"] = xml["source"], ["target"] = xml["target"] };
        foreach (
            Key key in keys.Where(key => key.Default is not null && (key.Owner == xml.LocalName || key.Owner == "all"))
        )
        {
            properties[key.Name] = key.Default;
        }

        return properties;
    }

    private sealed class Key(string name, string owner, bool isBoolean)
    {
        /// <summary>Kept apart from the XML attributes that give the structure.</summary>
        public string Name => name is "id" or "source" or "target" ? $"data.{name}" : name;

        public string Owner => owner;

        public object? Default { get; set; }

        public object Value(string text) => isBoolean && bool.TryParse(text, out bool flag) ? flag : text;
    }
}
