using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>Which columns of an edge list hold the ends, and which the weight.</summary>
/// <param name="rows">Past their header.</param>
/// <param name="names">Of the columns, which are V1 and so on if the file has none.</param>
/// <param name="options">What options say.</param>
internal sealed class EdgeColumnGuess(Rows rows, string[] names, LoadOptions options)
{
    public const string Option = "LoadOptions.EdgeColumns";

    /// <summary>How the names of ends start, or what they are if they are single letters.</summary>
    private static readonly (string Source, string Target)[] Beginnings =
    [
        ("from", "to"),
        ("source", "target"),
        ("src", "dst"),
        ("origin", "dest"),
        ("start", "end"),
        ("row", "col"),
        ("u", "v"),
        ("i", "j"),
    ];

    public EdgeListLayout Decide()
    {
        int[] asked = Array.ConvertAll([.. options.EdgeColumns], name =>
            ColumnNames.Require(rows.Path, names, name, Option)
        );
        Ends ends = asked is [int source, int target, ..] ? new Ends(source, target, Decision.AsAsked) : FindEnds();
        if (names.Length > 2 || asked.Length > 0)
        {
            string answer = Wording.List([names[ends.Source], names[ends.Target]]);
            rows.Reading.Decide(new Decision(rows.Path, "ends", answer, ends.Reason, Option), ends.IsUnsure);
        }

        int[] others =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Except([ends.Source, ends.Target])
                .Where(column => !IsNumbering(column)),
        ];
        int weight = asked is [_, _, int named]
            ? Choose([named], options.Weighted ?? true)
            : Choose(Numeric(others), options.Weighted);
        return new EdgeListLayout(names.Length, ends.Source, ends.Target, weight);
    }

    private Ends FindEnds()
    {
        const string AreNamed = "they are named so";
        if (EdgeListGuess.NamesEnds(names))
        {
            return new Ends(
                ColumnNames.Find(names, ColumnNames.Sources),
                ColumnNames.Find(names, ColumnNames.Targets),
                AreNamed
            );
        }

        foreach ((string source, string target) in Beginnings)
        {
            if (Starting(source) is [int first] && Starting(target) is [int second])
            {
                return new Ends(first, second, AreNamed);
            }
        }

        if (IsNumbering(column: 0))
        {
            return new Ends(Source: 1, Target: 2, "the first column numbers the edges");
        }

        // A list of each node's parent, with weights, starts so too.
        bool couldBeNumbering =
            names.Length > 2 && CountsRows(column: 0) && rows.Preview.TrueForAll(row => Cell.IsWhole(row.CellAt(2)));
        string reason = couldBeNumbering ? "they come first, though the first may number the edges" : "they come first";
        return new Ends(Source: 0, Target: 1, reason, IsUnsure: couldBeNumbering);
    }

    private int[] Starting(string word)
    {
        bool Starts(string name) => word.Length == 1 ? name == word : name.StartsWith(word, StringComparison.Ordinal);
        return [.. Enumerable.Range(0, names.Length).Where(column => Starts(ColumnNames.Bare(names[column])))];
    }

    private bool CountsRows(int column) => Counting.RisesEvenly(rows.Preview.Select(row => row.CellAt(column)));

    /// <summary>A first column of R's or pandas' row names, or of ids of the edges themselves.</summary>
    private bool IsNumbering(int column)
    {
        if (column > 0 || names.Length < 3)
        {
            return false;
        }

        bool namesEdges = ColumnNames.IsOneOf(names[0], ["id", "fid", "index", "edge", "edgeid", "link", "linkid"]);
        bool standsBeforeNames = rows.Preview.TrueForAll(row => row.HasTextAt(1) && row.HasTextAt(2));
        return names[0].Length == 0 || ((namesEdges || standsBeforeNames) && CountsRows(column));
    }

    /// <summary>
    /// Under LoadOptions.Weighted = true, a column without numbers is a mistake that its first cell will show.
    /// </summary>
    private int[] Numeric(int[] columns)
    {
        int[] numeric = Array.FindAll(columns, column =>
            ColumnNames.IsOneOf(names[column], ColumnNames.Weights)
            || rows.Preview.Exists(row => row.HasNumberAt(column))
        );
        return numeric.Length == 0 && options.Weighted == true ? columns : numeric;
    }

    private int Choose(int[] candidates, bool? weighted)
    {
        if (candidates.Length == 0 && weighted == true)
        {
            throw InputFile.Error(rows.Path, "LoadOptions.Weighted = true needs a third column");
        }

        EdgeNumber NumberOf(int column) =>
            new(
                names[column],
                names[column] == ColumnNames.Of(column)
                    ? $"column {column + 1}"
                    : $"column {Wording.Quote(names[column])}"
            );

        int chosen = WeightGuess.Choose(rows.Path, Array.ConvertAll(candidates, NumberOf), weighted, rows.Reading);
        return chosen < 0 ? -1 : candidates[chosen];
    }

    private sealed record Ends(int Source, int Target, string Reason, bool IsUnsure = false);
}
