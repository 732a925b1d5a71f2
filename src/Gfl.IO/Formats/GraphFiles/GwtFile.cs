using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>GeoDa's pairs: two ids and a number on each line.</summary>
/// <param name="path">The file.</param>
/// <param name="holdsKernel">True for .kwt, whose numbers are weights. Those of .gwt are usually distances.</param>
/// <param name="context">The options.</param>
internal sealed class GwtFile(string path, bool holdsKernel, ReadContext context) : SpatialWeightsFile(path, context)
{
    protected override EdgeSet ReadBody(Tokens tokens, NodeIds ids, int nodes)
    {
        List<Pair> pairs = [];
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

            pairs.Add(new Pair(source, target, number, line));
        }

        EdgeNumber third = holdsKernel
            ? EdgeNumber.Weight("the kernel's values")
            : new EdgeNumber("", "the third number");
        bool hasNumbers = pairs.Exists(pair => pair.Number != 1);
        bool isWeighted = hasNumbers && WeightGuess.Takes(Path, third, Request.Options.Weighted, Reading);
        var edges = new EdgeSet(Path, ids);
        pairs.ForEach(pair => edges.Add(pair.Source, pair.Target, isWeighted ? pair.Number : 1, pair.Line));
        return edges;
    }

    private readonly record struct Pair(int Source, int Target, double Number, long Line);
}
