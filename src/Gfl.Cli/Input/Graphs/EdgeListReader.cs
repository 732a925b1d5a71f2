using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Graphs;

/// <summary>Reads rows of source, target and perhaps weight.</summary>
internal static class EdgeListReader
{
    public static EdgeSet Read(Rows rows, bool weighted, DecimalMark? decimalMark, List<string> warnings)
    {
        var ids = new NodeIds();
        if (rows.Preview.Count == 0)
        {
            return new EdgeSet(rows.Path, ids);
        }

        var layout = EdgeListLayout.Detect(rows, weighted);
        WarnOfUnusedNumbers(rows, layout, warnings);

        bool firstMayBeHeader = !layout.HasHeader && rows.Preview[0].Cells.Take(2).All(Cell.IsText);
        var edges = new EdgeSet(rows.Path, ids) { FirstMayBeHeader = firstMayBeHeader };
        var numbers = new NumberReader(rows.Path, decimalMark);
        while (rows.Read())
        {
            rows.RequireWidth(layout.Width);
            if (rows[layout.Source].IsEmpty || rows[layout.Target].IsEmpty)
            {
                throw rows.Error("an end of the edge is empty");
            }

            double weight = layout.HasWeights ? ReadWeight(rows, layout, numbers) : 1;
            int source = ids.FindOrAdd(rows[layout.Source], rows.Line);
            int target = ids.FindOrAdd(rows[layout.Target], rows.Line);
            edges.Add(source, target, weight, rows.Line);
        }

        numbers.RequireOneDecimalMark();
        return edges;
    }

    private static void WarnOfUnusedNumbers(Rows rows, EdgeListLayout layout, List<string> warnings)
    {
        if (!layout.HasWeights && rows.Preview.Exists(row => row.HasNumberAt(layout.AfterEnds)))
        {
            const string Advice = "To weight the edges by it, head it 'weight' or add --weighted.";
            warnings.Add($"{rows.Path}: column {layout.AfterEnds + 1} is not used. {Advice}");
        }
    }

    private static double ReadWeight(Rows rows, EdgeListLayout layout, NumberReader numbers)
    {
        if (numbers.TryRead(rows[layout.Weight], rows.Line, out double weight))
        {
            return weight;
        }

        string edge = $"the edge from {Phrase.Quote(rows[layout.Source])} to {Phrase.Quote(rows[layout.Target])}";
        throw rows.Error($"{edge} has the weight {Phrase.Quote(rows[layout.Weight])}, which is not a finite number");
    }
}
