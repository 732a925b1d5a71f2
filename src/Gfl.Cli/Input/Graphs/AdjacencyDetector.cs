using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Graphs;

/// <summary>Tells an adjacency matrix from an edge list by its first rows, and finds where its names are.</summary>
internal static class AdjacencyDetector
{
    private const int SmallestSize = 3;

    public static bool Recognises(Rows rows)
    {
        List<PreviewRow> preview = rows.Preview;
        if (preview.Count < SmallestSize)
        {
            return false;
        }

        if (EdgeListLayout.NamesEnds(preview[0].Cells) || EdgeListLayout.NamesEnds(rows.HeaderComment))
        {
            return false;
        }

        // The first row may be names, so the second is the one to judge by.
        string[] second = preview[1].Cells;
        int width = second.Length;

        // Three columns are far more often an edge list with weights.
        bool isWideEnough = width > SmallestSize || (width == SmallestSize && IsSmallestMatrix(preview));
        return isWideEnough && CouldBeSquare(rows, width) && !second.Skip(1).Any(Cell.IsText);
    }

    public static bool HasNamesBeside(string[] first, string[] second) =>
        LacksCorner(first, second) || Cell.IsText(second[0]) || RepeatsFirstName(first, second);

    public static bool HasNamesAbove(string[] first, string[] second) =>
        LacksCorner(first, second)
        || first.Skip(1).Any(Cell.IsText)
        || Counting.RisesEvenly(first.Skip(1))
        || (HasNamesBeside(first, second) && first[1] == second[0]);

    /// <summary>With names on both sides, the top left cell is often empty or left out.</summary>
    private static bool LacksCorner(string[] first, string[] second) =>
        first[0].Length == 0 || second.Length == first.Length + 1;

    /// <summary>After a corner of text, the first column and the first row start alike.</summary>
    private static bool RepeatsFirstName(string[] first, string[] second) =>
        Cell.IsText(first[0]) && first[1] == second[0];

    /// <summary>Names may add a row or a column.</summary>
    private static bool CouldBeSquare(Rows rows, int width)
    {
        int height = rows.Preview.Count;
        return rows.PreviewIsWhole ? Math.Abs(height - width) <= 1 : width >= height - 1;
    }

    /// <summary>Three rows of zeros and ones, with zeros on the diagonal.</summary>
    private static bool IsSmallestMatrix(List<PreviewRow> preview) =>
        preview.Count == SmallestSize
        && preview.SelectMany(row => row.Cells).All(cell => cell is "0" or "1")
        && Enumerable.Range(0, SmallestSize).All(node => preview[node].CellAt(node) == "0");
}
