using System.Net;
using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>
/// Reads the Graph Modelling Language: nested lists of keys and values. Lists inside a node or an edge are skipped.
/// </summary>
internal sealed class GmlReader
{
    private readonly Tokens tokens;
    private readonly PropertyGraph graph = new();

    /// <summary>The lists that are not yet closed. One that is neither a node nor an edge is null.</summary>
    private readonly Stack<GraphElement?> openLists = [];

    private GmlReader(Tokens tokens) => this.tokens = tokens;

    public static PropertyGraph Read(TextFile file)
    {
        using var tokens = new Tokens(file, comment: '#', punctuation: "[]");
        return new GmlReader(tokens).ReadGraph();
    }

    private PropertyGraph ReadGraph()
    {
        while (tokens.Read())
        {
            if (tokens.Word is "]" && openLists.Count > 0)
            {
                openLists.Pop();
            }
            else
            {
                ReadKeyAndValue();
            }
        }

        if (openLists.Count > 0)
        {
            throw tokens.Error("the file ends inside a list");
        }

        return graph;
    }

    private void ReadKeyAndValue()
    {
        string key = tokens.Word.ToString();
        bool isKey = !tokens.Quoted && (char.IsLetter(key[0]) || key[0] == '_');
        if (!isKey)
        {
            throw NotKeyAndValue(key);
        }

        ReadOnlySpan<char> value = tokens.Expect($"the value of {Wording.Quote(key)}");
        if (value is "]" && !tokens.Quoted)
        {
            throw NotKeyAndValue(key);
        }

        if (value is "[" && !tokens.Quoted)
        {
            OpenList(key);
        }
        else if (openLists.TryPeek(out GraphElement? element) && element is not null)
        {
            string text = WebUtility.HtmlDecode(value.ToString());
            AddProperty(element, key, tokens.Quoted ? text : new Unquoted(text));
        }
    }

    private void AddProperty(GraphElement element, string key, object value)
    {
        if (key is "id" or "source" or "target" && element.Properties.ContainsKey(key))
        {
            throw tokens.Error($"the key {Wording.Quote(key)} appears twice in one node or edge");
        }

        graph.Repeats.Add(element.Properties, key, value);
    }

    private void OpenList(string key)
    {
        if (openLists.Count >= Limits.MaxNesting)
        {
            throw tokens.Error($"lists are nested more than {Limits.MaxNesting} deep");
        }

        bool isDirectlyInGraph = openLists.Count == 1;
        if (isDirectlyInGraph && key is "node" or "edge")
        {
            var element = new GraphElement(tokens.Line, Properties: []);
            List<GraphElement> siblings = key == "node" ? graph.Nodes : graph.Edges;
            siblings.Add(element);
            openLists.Push(element);
        }
        else
        {
            if (openLists.TryPeek(out GraphElement? owner) && owner is not null)
            {
                graph.Nested.Add(key);
            }

            openLists.Push(null);
        }
    }

    private InputException NotKeyAndValue(string key) =>
        tokens.Error($"expected a key and its value, but found {Wording.Quote(key)}");
}
