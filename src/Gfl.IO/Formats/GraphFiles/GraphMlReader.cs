using System.Text;
using System.Xml;
using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>
/// Reads GraphML, with its keys' defaults. Nested graphs are flattened. No DTD is read and no entity resolved.
/// </summary>
internal sealed class GraphMlReader
{
    private readonly string path;
    private readonly XmlReader xml;
    private readonly PropertyGraph graph = new();
    private readonly Dictionary<string, AttributeDeclaration> keys = [];

    /// <summary>The node or edge that is open at each depth, or null where another kind of element is.</summary>
    private readonly GraphElement?[] openAtDepth = new GraphElement?[Limits.MaxNesting + 1];

    /// <summary>The properties that the node or edge which last had a value has been given.</summary>
    private readonly HashSet<string> givenValues = [];
    private GraphElement? valueOwner;

    private AttributeDeclaration? lastKey;

    /// <summary>Where the text of the current element goes, if it is a default or a value.</summary>
    private Action<string>? takeText;

    /// <summary>The pieces of that text so far, which comments and CDATA may split.</summary>
    private readonly StringBuilder pieces = new();

    /// <summary>That of the root. Elements of any other belong to an extension.</summary>
    private string? ownNamespace;

    private GraphMlReader(string path, XmlReader xml)
    {
        this.path = path;
        this.xml = xml;
    }

    private static XmlReaderSettings Settings =>
        new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            CloseInput = true,
        };

    private long Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>In the encoding that the file declares, or if an editor has saved it in another, in that.</summary>
    public static PropertyGraph Read(string path, Reading reading)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var xml = XmlReader.Create(InputFile.Open(path), Settings);
            return new GraphMlReader(path, xml).ReadGraph();
        }
        catch (XmlException)
        {
            return TextFile.Read(path, reading, file =>
            {
                using var xml = XmlReader.Create(file.Open(), Settings);
                return new GraphMlReader(path, xml).ReadGraph();
            });
        }
    }

    private PropertyGraph ReadGraph()
    {
        while (xml.Read())
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                EndText();
            }
            else if (takeText is not null && xml.NodeType != XmlNodeType.ProcessingInstruction)
            {
                pieces.Append(xml.Value);
            }

            if (xml.NodeType == XmlNodeType.Element)
            {
                BeginElement();
            }
        }

        return graph;
    }

    private void EndText()
    {
        if (pieces.ToString().Trim() is { Length: > 0 } text)
        {
            takeText!(text);
        }

        takeText = null;
        pieces.Clear();
    }

    private void BeginElement()
    {
        if (xml.Depth > Limits.MaxNesting)
        {
            throw InputFile.Error(path, Line, $"elements are nested more than {Limits.MaxNesting} deep");
        }

        if (xml.Depth == 0 && xml.LocalName != "graphml")
        {
            throw InputFile.Error(
                path,
                $"it is XML with the root {Wording.Quote(xml.LocalName)}, but only GraphML is supported"
            );
        }

        openAtDepth[xml.Depth] = null;
        ownNamespace ??= xml.NamespaceURI;
        switch (xml.NamespaceURI == ownNamespace ? xml.LocalName : null)
        {
            case "key":
                DeclareKey();
                break;
            case "default" when lastKey is AttributeDeclaration key:
                takeText = text => key.Default = key.Parse(text);
                break;
            case "node":
                graph.Nodes.Add(BeginNodeOrEdge("id"));
                break;
            case "edge":
                graph.Edges.Add(BeginNodeOrEdge("source", "target"));
                break;
            case "data" when openAtDepth[xml.Depth - 1] is GraphElement owner && !xml.IsEmptyElement:
                BeginValue(owner);
                break;
            case "hyperedge":
                throw InputFile.Error(path, Line, "hyperedges are not supported");
        }
    }

    private void DeclareKey()
    {
        string id = xml["id"] ?? "";
        lastKey = new AttributeDeclaration(xml["attr.name"] ?? id, owner: xml["for"] ?? "all", type: xml["attr.type"]);
        keys[id] = lastKey;
    }

    /// <summary>Starts with the given XML attributes, and the defaults of the keys that apply.</summary>
    private GraphElement BeginNodeOrEdge(params ReadOnlySpan<string> attributes)
    {
        var element = new GraphElement(Line, Properties: []);
        foreach (string attribute in attributes)
        {
            element.Properties[attribute] = xml[attribute];
        }

        foreach (AttributeDeclaration key in keys.Values)
        {
            if (key.Default is not null && key.AppliesTo(xml.LocalName))
            {
                element.Properties[key.Name] = key.Default;
            }
        }

        openAtDepth[xml.Depth] = element;
        return element;
    }

    private void BeginValue(GraphElement owner)
    {
        string id = xml["key"] ?? "";
        if (!keys.TryGetValue(id, out AttributeDeclaration? key))
        {
            throw InputFile.Error(path, Line, $"the key {Wording.Quote(id)} is not declared");
        }

        if (!ReferenceEquals(owner, valueOwner))
        {
            valueOwner = owner;
            givenValues.Clear();
        }

        // A first value replaces the key's default, and a second is kept beside the first.
        takeText = givenValues.Add(key.Name)
            ? text => owner.Properties[key.Name] = key.Parse(text)
            : text => graph.Repeats.Add(owner.Properties, key.Name, key.Parse(text));
    }

    /// <summary>The declaration of a property.</summary>
    private sealed class AttributeDeclaration(string name, string owner, string? type)
    {
        /// <summary>Kept apart from the XML attributes that give the structure.</summary>
        public string Name => name is "id" or "source" or "target" ? $"data.{name}" : name;

        public object? Default { get; set; }

        public bool AppliesTo(string kind) => owner == kind || owner == "all";

        public object Parse(string text) =>
            type switch
            {
                "string" => text,
                "boolean" when bool.TryParse(text, out bool option) => option,
                _ => new Unquoted(text),
            };
    }
}
