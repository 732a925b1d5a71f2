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
        if (rows.Preview.Count == 0)
        {
            return new(rows.Path, new NodeIds());
        }

        string[] first = rows.Preview[0].Cells;
        bool hasHeader = StartsWithHeader(rows);
        string[] header =
            hasHeader ? TableLayout.HeaderOf(rows)
            : rows.HeaderComment.Length == first.Length ? rows.HeaderComment
            : [];
        int width = hasHeader ? header.Length : first.Length;
        (int source, int target) = (
            ColumnNames.Find(header, ColumnNames.Sources),
            ColumnNames.Find(header, ColumnNames.Targets)
        );
        (source, target) =
            source >= 0 && target >= 0 ? (source, target)
            : header is ["", _, _, ..] ? (1, 2)
            : (0, 1);
        int next = Math.Max(source, target) + 1,
            weight = ColumnNames.Find(header, ColumnNames.Weights);
        weight = weight < 0 && weighted ? next : weight;
        if (width < 2 || weight >= width)
        {
            throw InputFile.Error(
                rows.Path,
                0,
                width < 2 ? "an edge list needs two columns, source and target" : "--weighted needs a third column"
            );
        }

        if (weight < 0 && rows.Preview.Exists(row => next < row.Cells.Length && NumberReader.IsNumber(row.Cells[next])))
        {
            warnings.Add(
                $"{rows.Path}: column {next + 1} is not used. To weight the edges by it, head it 'weight' or add --weighted."
            );
        }

        var ids = new NodeIds();
        var edges = new EdgeSet(rows.Path, ids)
        {
            FirstMayBeHeader = !hasHeader && first.Take(2).All(NumberReader.IsText),
        };
        var numbers = new NumberReader(rows.Path, decimalMark);
        while (rows.Read())
        {
            rows.RequireWidth(width);
            double value = 1;
            if (
                rows[source].IsEmpty
                || rows[target].IsEmpty
                || (weight >= 0 && !numbers.TryRead(rows[weight], rows.Line, out value))
            )
            {
                throw rows.Error(
                    rows[source].IsEmpty || rows[target].IsEmpty
                        ? "an end of the edge is empty"
                        : $"the edge from {Phrase.Quote(rows[source])} to {Phrase.Quote(rows[target])} has the weight {Phrase.Quote(rows[weight])}, which is not a finite number"
                );
            }

            edges.Add(ids.FindOrAdd(rows[source], rows.Line), ids.FindOrAdd(rows[target], rows.Line), value, rows.Line);
        }

        numbers.RequireOneDecimalMark();
        return edges;
    }

    public static bool NamesEnds(string[] cells) =>
        ColumnNames.Find(cells, ColumnNames.Sources) >= 0 && ColumnNames.Find(cells, ColumnNames.Targets) >= 0;

    private static bool StartsWithHeader(Rows rows)
    {
        string[] first = rows.Preview[0].Cells;
        List<PreviewRow> rest = rows.Preview[1..];
        bool AboveNumbers(int column) =>
            NumberReader.IsText(first[column])
            && rest.Count > 0
            && rest.TrueForAll(row => column < row.Cells.Length && NumberReader.IsNumber(row.Cells[column]));
        return NamesEnds(first)
            || first is ["", _, _, ..]
            || ColumnNames.Find(first, ColumnNames.Weights) >= 2
            || (
                first.Length >= 2
                && first.Take(3).All(NumberReader.IsText)
                && Enumerable.Range(0, first.Length).Any(AboveNumbers)
            );
    }
}
