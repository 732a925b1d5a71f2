using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>Which column names the nodes, and which others are ids and so no attributes.</summary>
internal static class IdGuess
{
    public const string Option = "LoadOptions.IdColumn";

    /// <summary>Fewer numbers than this can count 1, 2, 3 by chance.</summary>
    private const int MinCounted = 8;

    /// <summary>What looks most like ids. One with repeats or gaps gives way to the next, or to none.</summary>
    public static KeyColumn? ByLooks(IdCandidates file)
    {
        KeyColumn[] likely = Likely(file);
        if (likely is [] or [{ Kind: KeyKind.Asked }, ..])
        {
            return likely.FirstOrDefault();
        }

        IEnumerable<KeyColumn> codes = file.Keys.Where(key => key.Kind == KeyKind.Code);
        return likely.Concat(codes).Concat(file.Keys.Where(key => key.IsText)).FirstOrDefault(key => key.IsUsable);
    }

    /// <summary>The key that names the table's rows in the output, or null if they are numbered.</summary>
    /// <param name="table">The attributes.</param>
    /// <param name="toGraph">Null if no graph is joined.</param>
    /// <param name="toCoordinates">Null if no coordinates are.</param>
    /// <param name="wantsNone">Whether the option says that there is no such column.</param>
    /// <param name="reading">Receives the decision.</param>
    public static KeyColumn? Decide(
        IdCandidates table,
        JoinKeys? toGraph,
        JoinKeys? toCoordinates,
        bool wantsNone,
        Reading reading
    )
    {
        KeyColumn? own = ByLooks(table);
        KeyColumn? ofCoordinates = toCoordinates is { IsMatched: true } ? toCoordinates.Table : null;
        bool ownIsBetter = own is { CountsRows: false } && own.Kind > ofCoordinates?.Kind;
        KeyColumn? matched = toGraph is { IsMatched: true } ? toGraph.Table : (ownIsBetter ? null : ofCoordinates);
        KeyColumn? id = matched ?? own;
        id?.RequireUsable(table.Path);

        string answer = id is null ? "none" : Wording.Quote(id.Name);
        if (matched is null && Likely(table) is [{ IsUsable: false } spoiled, ..])
        {
            string fault = $"{Wording.Quote(spoiled.Name)} has repeats or gaps";
            reading.Decide(new Decision(table.Path, "id column", answer, fault, Option), isUnsure: true);
        }
        else if (table.Keys.Length > 0 || table.HasHeader || wantsNone)
        {
            string reason = wantsNone ? Decision.AsAsked : ReasonFor(id, matched is not null);
            reading.Decide(new Decision(table.Path, "id column", answer, reason, Option));
        }

        return id;
    }

    /// <summary>The columns of whole numbers that are named as ids, whether or not they are the ones used.</summary>
    public static IEnumerable<KeyColumn> Spare(IdCandidates file)
    {
        KeyColumn? first = Likely(file).FirstOrDefault();
        bool IsNamedId(KeyColumn key) => key.Kind >= KeyKind.RowNames && (key.IsUsable || key == first);
        return file.Keys.Where(key =>
            key.Column != KeyColumn.NoColumn
            && (key.Kind == KeyKind.Numbering || (IsNamedId(key) && key.Cells.All(Cell.IsWhole)))
        );
    }

    public static bool NumbersRows(KeyColumn key) => key.Count >= MinCounted && key.CountsRows;

    private static KeyColumn[] Likely(IdCandidates file) =>
        [.. file.Keys.Where(key => Rank(key) > 0).OrderByDescending(Rank)];

    /// <summary>0 for a key that only a match in another file could show to be ids.</summary>
    private static int Rank(KeyColumn key) =>
        key.Kind switch
        {
            KeyKind.Asked => 7,
            KeyKind.Declared => 6,
            KeyKind.RowNames when !Counting.RisesEvenly(key.Cells) => 5,
            KeyKind.Called when IsMeasuredIndex(key) => 0,
            KeyKind.Called => 4,
            KeyKind.RowNames => 3,
            KeyKind.Numbering => 1,
            _ when key.Column == 0 && IsMostlyDistinctText(key) => 2,
            _ when key.Column == 0 && !key.HasOwnName && NumbersRows(key) => 2,
            _ => 0,
        };

    private static bool IsMeasuredIndex(KeyColumn key) =>
        ColumnNames.Bare(key.Name) == "index" && key.Cells.Any(cell => Cell.IsNumber(cell) && !Cell.IsWhole(cell));

    private static bool IsMostlyDistinctText(KeyColumn key) =>
        (key.IsText || key.IsDeclaredText) && (key.IsUsable || 2 * key.Cells.Distinct().Count() > key.Count);

    private static string ReasonFor(KeyColumn? id, bool isMatched) =>
        id?.Kind switch
        {
            null => "no column looks like one",
            KeyKind.Asked => Decision.AsAsked,
            KeyKind.Declared or KeyKind.Numbering => "the format keeps its ids there",
            _ when isMatched => "it matches another file",
            KeyKind.Called => "it is named so",
            KeyKind.RowNames => "it is the first and has no name",
            _ => "it is the first, and holds no measurements",
        };
}
