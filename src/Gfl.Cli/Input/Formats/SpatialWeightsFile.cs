using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>GeoDa's GAL neighbour lists and GWT pairs. The header is the number of nodes, or 0, that number, a layer and an id column.</summary>
internal sealed class SpatialWeightsFile(string path, ReadContext context, bool isGal) : DataFile(path, context)
{
    public override EdgeSet ReadEdges() => TextFile.Read(Path, Context.Warnings, file =>
        {
            using var tokens = new Tokens(file, comment: '#');
            List<string> header = tokens.ExpectLine("the header");
            if (
                header is not ([_] or ["0", _, ..])
                || !int.TryParse(header[header.Count == 1 ? 0 : 1], out int nodes)
                || nodes < 1
            )
            {
                throw tokens.Error(
                    "the header must be the number of nodes, or 0, that number, a layer name and an id column"
                );
            }

            var ids = new NodeIds();
            EdgeSet edges = isGal ? ReadLists(tokens, ids, nodes) : ReadPairs(tokens, ids);
            edges.IdColumn = header.Count >= 4 ? header[^1] : null;
            return ids.Count <= nodes
                ? edges
                : throw Error($"the header says {nodes} nodes, but there are {ids.Count} ids");
        });

    private EdgeSet ReadLists(Tokens tokens, NodeIds ids, int nodes)
    {
        List<(int Node, string Neighbour, long Line)> links = [];
        for (int node = 0; node < nodes; node++)
        {
            ids.Declare(Path, tokens.Expect($"node {node + 1} of {nodes}"), tokens.Line);
            double count = tokens.ExpectNumber("the number of neighbours");
            tokens.ExpectLineEnd("an id and its number of neighbours");
            for (; count > 0; count--)
            {
                links.Add((node, tokens.Expect("a neighbour").ToString(), tokens.Line));
            }

            tokens.ExpectLineEnd("the stated number of neighbours");
        }

        var edges = new EdgeSet(Path, ids.RequireDistinct(Path), nodes);
        foreach (
            (int node, string neighbour, long line) in tokens.Read()
                ? throw tokens.Error($"there are more than the {nodes} nodes that the header says")
                : links
        )
        {
            edges.Add(
                node,
                ids.Find(neighbour) is >= 0 and int other
                    ? other
                    : throw Error($"the neighbour {Phrase.Quote(neighbour)} has no record of its own", line),
                1,
                line
            );
        }

        return edges;
    }

    /// <summary>The third number is usually a distance, so it is a weight only on request.</summary>
    private EdgeSet ReadPairs(Tokens tokens, NodeIds ids)
    {
        var edges = new EdgeSet(Path, ids);
        while (tokens.Read())
        {
            long line = tokens.Line;
            (int source, int target, double value) = (
                ids.FindOrAdd(tokens.Word, line),
                ids.FindOrAdd(tokens.Expect("a neighbour"), line),
                tokens.ExpectNumber("a distance")
            );
            edges.Add(
                source,
                target,
                Context.Request.Weighted ? value : 1,
                tokens.Line == line && tokens.AtLineEnd ? line : throw Error("expected two ids and a number", line)
            );
        }

        return edges;
    }
}
