using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>Whether a table or an array is a list of edges, rows of their ends, or an adjacency matrix.</summary>
internal static class EdgeLayoutGuess
{
    public const string Option = "LoadOptions.GraphLayout";

    /// <summary>A source, a target and a weight.</summary>
    private const int EdgeWidth = 3;

    /// <summary>Ids with a faulty one among them, which is then named, but not two ends and two fractions.</summary>
    private const double MostlyWhole = 0.8;

    public static EdgeLayout OfTable(Rows rows, EdgeLayout? asked) =>
        Record(
            rows.Path,
            asked is EdgeLayout layout ? new Verdict(layout, Decision.AsAsked) : Guess(rows),
            rows.Reading
        );

    /// <param name="path">The file.</param>
    /// <param name="shape">Of a dense array.</param>
    /// <param name="asked">What the option says.</param>
    /// <param name="named">What the array's name says, which settles a square.</param>
    /// <param name="reading">Receives the decision.</param>
    public static EdgeLayout OfArray(
        string path,
        MatrixShape shape,
        EdgeLayout? asked,
        EdgeLayout? named,
        Reading reading
    )
    {
        string reason = $"the array is {shape.Rows} by {shape.Columns}";
        Verdict verdict = shape switch
        {
            _ when asked is EdgeLayout layout => new Verdict(layout, Decision.AsAsked),
            _ when shape.Rows == shape.Columns => new Verdict(named ?? EdgeLayout.Matrix, reason),
            (2, EdgeWidth) or (EdgeWidth, 2) => new Verdict(named ?? Upright(shape), reason, IsUnsure: named is null),
            (_, 2 or EdgeWidth) => new Verdict(EdgeLayout.List, reason),
            (2 or EdgeWidth, _) => new Verdict(EdgeLayout.Rows, reason),
            _ => new Verdict(EdgeLayout.Matrix, reason),
        };
        return Record(path, verdict, reading);
    }

    /// <summary>
    /// The rows of sources, targets and perhaps weights, without pandas' numbers or labels beside them.
    /// </summary>
    public static string[][] RowsOfEnds(Rows rows, bool? hasHeader = null)
    {
        int width = rows.Preview.Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0)) + 1;
        string[][] all = [.. rows.Preview.Select(row => row.Cells.Take(width).ToArray())];
        string[][] body = hasHeader ?? (all.Length > 2 && NumbersColumns(all)) ? all[1..] : all;
        bool hasIndex = body.Length < all.Length && all[0][0].Length == 0;
        bool hasLabels = body.Length >= 2 && EdgeListGuess.NamesEnds([body[0][0], body[1][0]]);
        return hasIndex || hasLabels ? Array.ConvertAll(body, cells => cells[1..]) : body;
    }

    private static EdgeLayout Upright(MatrixShape shape) => shape.Rows == 2 ? EdgeLayout.Rows : EdgeLayout.List;

    /// <summary>The sources of a path count from 0 too, but then a third row holds weights and no ids.</summary>
    private static bool NumbersColumns(string[][] all)
    {
        string[] names = all[0][0].Length == 0 ? all[0][1..] : all[0];
        bool thirdCouldBeIds = all[2].All(cell => Cell.IsWhole(cell) || Cell.IsText(cell));
        return names is ["0", "1", ..] && Counting.RisesEvenly(names) && thirdCouldBeIds;
    }

    private static Verdict Guess(Rows rows)
    {
        List<PreviewRow> preview = rows.Preview;
        if (
            preview.Count == 0
            || EdgeListGuess.NamesEnds(preview[0].Cells)
            || EdgeListGuess.NamesEnds(rows.HeaderComment)
        )
        {
            return new Verdict(EdgeLayout.List, preview.Count == 0 ? "it is empty" : "its columns are named as ends");
        }

        if (IsSquare(rows))
        {
            return new Verdict(EdgeLayout.Matrix, "it is a square of numbers");
        }

        return GuessFromFewRows(rows) ?? new Verdict(EdgeLayout.List, "it is not square");
    }

    /// <summary>Null unless there are so few rows that each could be one end of all the edges.</summary>
    private static Verdict? GuessFromFewRows(Rows rows)
    {
        string[][] ends = rows.PreviewIsWhole ? RowsOfEnds(rows) : [];
        if (ends.Length is < 2 or > EdgeWidth)
        {
            return null;
        }

        // A header of words above a single edge of numbers is neither.
        double wholeShare = ends[0].Concat(ends[1]).Average(cell => Cell.IsWhole(cell) ? 1 : 0);
        bool areNumbers = wholeShare > MostlyWhole;
        bool areNames = ends[0].Concat(ends[1]).All(Cell.IsText);
        bool couldBeIds = areNumbers || areNames;
        int width = ends[0].Length;
        if (width > EdgeWidth && (areNumbers || (areNames && ends[0].Intersect(ends[1]).Any())))
        {
            bool firstMayBeHeader = rows.Preview.Count > 2 && rows.Preview[0].Indent == 0;
            if (firstMayBeHeader)
            {
                string sign =
                    ends.Length < rows.Preview.Count ? "it numbers the columns" : "the first row looks like ids";
                rows.Reading.Decide(
                    EdgeListGuess.Header(rows.Path, ends.Length < rows.Preview.Count, sign),
                    isUnsure: true
                );
            }

            return new Verdict(EdgeLayout.Rows, $"it has {ends.Length} rows of {width} ids");
        }

        bool couldBeEither = couldBeIds && ends.Length == 2 && width == EdgeWidth;
        return couldBeEither ? new Verdict(EdgeLayout.List, "two rows of three could be either", IsUnsure: true) : null;
    }

    private static bool IsSquare(Rows rows)
    {
        List<PreviewRow> preview = rows.Preview;
        if (preview.Count < EdgeWidth)
        {
            return false;
        }

        // The first row may be names, so the second is the one to judge by. Names may add a row or a column.
        string[] second = preview[1].Cells;
        int width = second.Length;
        bool couldBeSquare = rows.PreviewIsWhole ? Math.Abs(preview.Count - width) <= 1 : width >= preview.Count - 1;

        // Three columns are far more often an edge list with weights.
        bool isWideEnough = width > EdgeWidth || (width == EdgeWidth && IsSmallestMatrix(preview));
        return isWideEnough && couldBeSquare && !second.Skip(1).Any(Cell.IsText);
    }

    /// <summary>Three rows of zeros and ones, with zeros on the diagonal.</summary>
    private static bool IsSmallestMatrix(List<PreviewRow> preview) =>
        preview.Count == EdgeWidth
        && preview.SelectMany(row => row.Cells).All(cell => cell is "0" or "1")
        && Enumerable.Range(0, EdgeWidth).All(node => preview[node].CellAt(node) == "0");

    private static EdgeLayout Record(string path, Verdict verdict, Reading reading)
    {
        reading.Decide(
            new Decision(path, "layout", Phrase.Lower(verdict.Layout), verdict.Reason, Option),
            verdict.IsUnsure
        );
        return verdict.Layout;
    }

    private sealed record Verdict(EdgeLayout Layout, string Reason, bool IsUnsure = false);
}
