using System.Net;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>The Graph Modelling Language: nested lists of keys and values. Lists inside a node or an edge are skipped.</summary>
internal sealed class GmlFile(string path, ReadContext context) : PropertyGraphFile(path, context)
{
    protected override string NameProperty(IEnumerable<string> ids) => "label";

    protected override (List<GraphElement> Nodes, List<GraphElement> Edges) Parse() =>
        TextFile.Read(Path, Context.Warnings, file =>
        {
            using var tokens = new Tokens(file, comment: '#', punctuation: "[]");
            List<GraphElement> nodes = [],
                edges = [];
            var open = new Stack<GraphElement?>();
            while (tokens.Read())
            {
                string key = tokens.Word.ToString();
                if (key == "]" && open.TryPop(out _))
                {
                    continue;
                }

                if (
                    tokens.Quoted
                    || !(char.IsLetter(key[0]) || key[0] == '_')
                    || (tokens.Expect($"the value of {Phrase.Quote(key)}") is "]" && !tokens.Quoted)
                )
                {
                    throw tokens.Error($"expected a key and its value, but found {Phrase.Quote(key)}");
                }

                if (tokens.Word is "[" && !tokens.Quoted)
                {
                    GraphElement? element = open.Count == 1 && key is "node" or "edge" ? new(tokens.Line, []) : null;
                    open.Push(
                        open.Count < Limits.MostNesting
                            ? element
                            : throw tokens.Error($"lists are nested more than {Limits.MostNesting} deep")
                    );
                    (key == "node" ? nodes : edges).AddRange(element is null ? [] : [element]);
                }
                else if (open.TryPeek(out GraphElement? element) && element is not null)
                {
                    element.Properties[key] = WebUtility.HtmlDecode(tokens.Word.ToString());
                }
            }

            return open.Count == 0 ? (nodes, edges) : throw tokens.Error("the file ends inside a list");
        });
}
