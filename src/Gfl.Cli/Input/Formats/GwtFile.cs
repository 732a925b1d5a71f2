using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>GeoDa's pairs: two ids and a number on each line.</summary>
internal sealed class GwtFile(string path, ReadContext context) : SpatialWeightsFile(path, context)
{
    protected override EdgeSet ReadBody(Tokens tokens, NodeIds ids, int nodes)
    {
        var edges = new EdgeSet(Path, ids);
        while (tokens.Read())
        {
            long line = tokens.Line;
            int source = ids.FindOrAdd(tokens.Word, line);
            int target = ids.FindOrAdd(tokens.Expect("a neighbour"), line);
            double number = tokens.ExpectNumber("a distance");
            if (tokens.Line != line || !tokens.IsAtLineEnd())
            {
                throw Error("expected two ids and a number", line);
            }

            // The number is usually a distance, so it is a weight only on request.
            double weight = Context.Request.Weighted ? number : 1;
            edges.Add(source, target, weight, line);
        }

        return edges;
    }
}
