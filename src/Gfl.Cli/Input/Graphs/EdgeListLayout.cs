using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Graphs;

/// <summary>Which columns of an edge list hold the source, the target and the weight (-1 for none).</summary>
internal sealed record EdgeListLayout(bool HasHeader, int Width, int Source, int Target, int Weight)
{
    public bool HasWeights => Weight >= 0;

    /// <summary>Where a weight without a name would be.</summary>
    public int AfterEnds => Math.Max(Source, Target) + 1;

    /// <summary>Works it out from the first rows, of which there must be one, and skips the header.</summary>
    public static EdgeListLayout Detect(Rows rows, bool weighted)
    {
        int firstWidth = rows.Preview[0].Cells.Length;
        bool hasHeader = StartsWithHeader(rows.Preview);
        string[] names = hasHeader ? TableLayout.HeaderOf(rows) : NamesInComment(rows, firstWidth);
        int width = hasHeader ? names.Length : firstWidth;
        if (width < 2)
        {
            throw InputFile.Error(rows.Path, "an edge list needs two columns, source and target");
        }

        bool endsAreNamed = NamesEnds(names);
        int firstColumn = HasRowNames(names) ? 1 : 0;
        var layout = new EdgeListLayout(
            hasHeader,
            width,
            Source: endsAreNamed ? ColumnNames.Find(names, ColumnNames.Sources) : firstColumn,
            Target: endsAreNamed ? ColumnNames.Find(names, ColumnNames.Targets) : firstColumn + 1,
            Weight: ColumnNames.Find(names, ColumnNames.Weights)
        );
        if (layout.HasWeights || !weighted)
        {
            return layout;
        }

        if (layout.AfterEnds >= width)
        {
            throw InputFile.Error(rows.Path, "--weighted needs a third column");
        }

        return layout with
        {
            Weight = layout.AfterEnds,
        };
    }

    public static bool NamesEnds(string[] cells) =>
        ColumnNames.Find(cells, ColumnNames.Sources) >= 0 && ColumnNames.Find(cells, ColumnNames.Targets) >= 0;

    private static string[] NamesInComment(Rows rows, int width) =>
        rows.HeaderComment.Length == width ? rows.HeaderComment : [];

    /// <summary>R and pandas put a column without a name before the others.</summary>
    private static bool HasRowNames(string[] names) => names is ["", _, _, ..];

    private static bool StartsWithHeader(List<PreviewRow> preview)
    {
        string[] first = preview[0].Cells;

        // In the first two columns, "weight" could be a node.
        bool namesWeight = ColumnNames.Find(first, ColumnNames.Weights) >= 2;
        return NamesEnds(first) || HasRowNames(first) || namesWeight || HasTextAboveNumbers(first, preview[1..]);
    }

    private static bool HasTextAboveNumbers(string[] first, List<PreviewRow> rest)
    {
        bool IsTextAboveNumbers(int column) =>
            Cell.IsText(first[column]) && rest.TrueForAll(row => row.HasNumberAt(column));

        bool startsWithText = first.Length >= 2 && first.Take(3).All(Cell.IsText);
        return startsWithText && rest.Count > 0 && Enumerable.Range(0, first.Length).Any(IsTextAboveNumbers);
    }
}
