using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>
/// One of GeoDa's spatial weights files. The header is the number of nodes, or 0 or 1, that number, a layer
/// and an id column.
/// </summary>
internal abstract class SpatialWeightsFile(string path, ReadContext context) : DataFile(path, context)
{
    public override EdgeSet ReadEdges() => TextFile.Read(Path, Reading, ReadFile);

    /// <summary>Reads what follows the header, and adds the nodes that it meets to the ids.</summary>
    protected abstract EdgeSet ReadBody(Tokens tokens, NodeIds ids, int nodes);

    /// <summary>Null if the header does not give a usable one.</summary>
    private static int? NodeCountOf(List<string> header)
    {
        string? count = header switch
        {
            [string only] => only,
            ["0" or "1", string second, ..] => second,
            _ => null,
        };
        return int.TryParse(count, out int nodes) && nodes > 0 ? nodes : null;
    }

    private EdgeSet ReadFile(TextFile file)
    {
        using var tokens = new Tokens(file, comment: '#');
        List<string> header = tokens.ExpectLine("the header");
        if (NodeCountOf(header) is not int nodes)
        {
            const string Rule =
                "the header must be the number of nodes, or 0 or 1, that number, a layer name and an id column";
            throw tokens.Error(Rule);
        }

        var ids = new NodeIds();
        EdgeSet edges = ReadBody(tokens, ids, nodes);
        if (ids.Count > nodes)
        {
            throw Error($"the header says {nodes} nodes, but there are {ids.Count} ids");
        }

        edges.IdColumn = header is [_, _, _, .., string idColumn] ? idColumn : null;
        return edges;
    }
}
