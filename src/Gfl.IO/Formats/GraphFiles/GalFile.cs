using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>GeoDa's neighbour lists: a node's id and its number of neighbours, and then their ids.</summary>
internal sealed class GalFile(string path, ReadContext context) : SpatialWeightsFile(path, context)
{
    protected override EdgeSet ReadBody(Tokens tokens, NodeIds ids, int nodes)
    {
        List<NeighbourEntry> links = [];
        for (int node = 0; node < nodes; node++)
        {
            ReadOnlySpan<char> id = tokens.Expect($"node {node + 1} of {nodes}");
            ids.Declare(Path, id, tokens.Line);
            ReadNeighbours(tokens, node, links);
        }

        ids.RequireDistinct(Path);
        if (tokens.Read())
        {
            throw tokens.Error($"there are more than the {nodes} nodes that the header says");
        }

        return Resolve(links, ids);
    }

    private static void ReadNeighbours(Tokens tokens, int node, List<NeighbourEntry> links)
    {
        double count = tokens.ExpectNumber("the number of neighbours");
        tokens.ExpectLineEnd("an id and its number of neighbours");
        for (long index = 0; index < count; index++)
        {
            string neighbour = tokens.Expect("a neighbour").ToString();
            links.Add(new NeighbourEntry(node, neighbour, tokens.Line));
        }

        tokens.ExpectLineEnd("the stated number of neighbours");
    }

    private EdgeSet Resolve(List<NeighbourEntry> links, NodeIds ids)
    {
        var edges = new EdgeSet(Path, ids, declaredNodes: ids.Count);
        foreach (NeighbourEntry link in links)
        {
            int neighbour = ids.Find(link.Neighbour);
            if (neighbour < 0)
            {
                throw Error($"the neighbour {Wording.Quote(link.Neighbour)} has no record of its own", link.Line);
            }

            edges.Add(link.Node, neighbour);
        }

        return edges;
    }

    /// <summary>The neighbour stays text until the end, as its own record may come later.</summary>
    private readonly record struct NeighbourEntry(int Node, string Neighbour, long Line);
}
