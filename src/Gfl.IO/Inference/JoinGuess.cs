using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>Which columns join the table to another file. Every pair of keys is tried on all their rows.</summary>
/// <param name="table">The attributes.</param>
/// <param name="other">The graph or the coordinates.</param>
/// <param name="otherIsGraph">Which of those it is.</param>
internal sealed class JoinGuess(IdCandidates table, IdCandidates other, bool otherIsGraph)
{
    private const string JoinOptions = $"{IdGuess.Option} or LoadOptions.ByPosition";

    public static Decision ByPosition(string path, string tablePath, bool wasAsked) =>
        new(path, "join", $"by position to {tablePath}", wasAsked ? Decision.AsAsked : "no ids match", JoinOptions);

    /// <param name="byPosition">Whether the keys are wanted only as names, so that a conflict does no harm.</param>
    /// <param name="reading">Receives the decision, if keys match.</param>
    public JoinKeys Decide(bool byPosition, Reading reading)
    {
        Pairing[] all =
        [
            .. from own in table.Keys
            from key in other.Keys
            where key.Kind >= KeyKind.Code || own.Kind >= KeyKind.Code || own.IsText || own.Cells.All(Cell.IsWhole)
            select new Pairing(own, key, otherIsGraph),
        ];
        Rated[] fitting = [.. all.Select(Rate).Where(pair => pair.MatchStrength != MatchStrength.None)];
        Rated? best = fitting.MaxBy(pair => pair.Standing);
        if (byPosition)
        {
            return best is { Pair.IsWhole: true } ? Matched(best.Pair) : ByLooks();
        }

        if (best is null)
        {
            RequireNoOtherOrder(all);
            return Array.Find(all, pair => pair.IsMisspelled) is Pairing meant ? Matched(meant) : ByLooks();
        }

        RequireNoRival(best, fitting);
        Pairing chosen = best.Pair;

        // Joining on the misspelled ids ends in an error that shows them.
        if (chosen.CouldBeChance && Array.Find(all, chosen.ContradictsMisspelled) is Pairing misspelled)
        {
            return Matched(misspelled);
        }

        bool isWeaklyNamed = chosen.Table.Kind < KeyKind.Code || chosen.Other.Kind == KeyKind.Plain;
        bool isRowOrder = chosen.IsPosition && !chosen.HaveSameName;
        bool isUnsure = isRowOrder || (best.MatchStrength == MatchStrength.Numbers && chosen.Reorders && isWeaklyNamed);
        string answer = $"its {Describe(chosen.Other)} to the {Describe(chosen.Table)} of {table.Path}";
        bool wasAsked = chosen.Table.Kind == KeyKind.Asked || chosen.Other.Kind == KeyKind.Asked;
        string evidence = isRowOrder ? "both number their rows in order" : "their values match";
        string reason = wasAsked ? Decision.AsAsked : evidence;
        reading.Decide(new Decision(other.Path, "join", answer, reason, JoinOptions), isUnsure);
        return Matched(chosen);
    }

    private static string Describe(KeyColumn key) =>
        key.Column == KeyColumn.NoColumn && !key.HasOwnName ? "ids" : $"column {Wording.Quote(key.Name)}";

    private static JoinKeys Matched(Pairing pair) => new(pair.Table, pair.Other, IsMatched: true);

    private Rated Rate(Pairing pair) => new(pair, pair.Rate(otherListsAll: other.Count is not null));

    private JoinKeys ByLooks() => new(IdGuess.ByLooks(table), IdGuess.ByLooks(other), IsMatched: false);

    /// <summary>A column that holds exactly the nodes' numbers may be their ids, or a ranking of them.</summary>
    private void RequireNoOtherOrder(Pairing[] all)
    {
        if (Array.Find(all, pair => pair.IsPermutation && pair.Reorders) is not Pairing pair)
        {
            return;
        }

        bool isInTable = pair.Table.Kind < KeyKind.RowNames;
        (IdCandidates file, KeyColumn column, IdCandidates target) = isInTable
            ? (table, pair.Table, other)
            : (other, pair.Other, table);
        string cause =
            $"the column {Wording.Quote(column.Name)} "
            + $"holds the numbers of the nodes of {target.Path}, in another order";
        throw InputFile.Error(
            file.Path,
            $"{cause}. Join on it with {IdGuess.Option}, or in order with LoadOptions.ByPosition"
        );
    }

    /// <summary>
    /// A rival stands as high as the best, or is too long a match to be chance while the best may be.
    /// </summary>
    private void RequireNoRival(Rated best, Rated[] fitting)
    {
        bool IsRival(Rated next)
        {
            bool isNamedEqual =
                next.MatchStrength == best.MatchStrength && next.Pair.HaveSameName && !next.Pair.IsPosition;
            bool isFirmer = best.Pair.CouldBeChance && !next.Pair.CouldBeChance;
            return (next.Standing == best.Standing || isNamedEqual || isFirmer) && best.Pair.Contradicts(next.Pair);
        }

        if (best.Pair.IsWhole && Array.Find(fitting, IsRival) is Rated rival)
        {
            bool differInTable = rival.Pair.Table != best.Pair.Table;
            (IdCandidates file, IdCandidates target) = differInTable ? (table, other) : (other, table);
            KeyColumn[] keys = differInTable
                ? [best.Pair.Table, rival.Pair.Table]
                : [best.Pair.Other, rival.Pair.Other];
            string names = Wording.List(Array.ConvertAll(keys, key => key.Name));
            string cause = $"the columns {names} both match the ids of {target.Path}, in different orders";
            throw InputFile.Error(file.Path, $"{cause}. Choose one with LoadOptions.IdColumn");
        }
    }

    private sealed record Rated(Pairing Pair, MatchStrength MatchStrength)
    {
        public (MatchStrength, bool, KeyKind, bool, KeyKind) Standing { get; } =
            (
                MatchStrength,
                MatchStrength != MatchStrength.None && !Pair.IsPosition,
                Pair.Table.Kind,
                Pair.HaveSameName,
                Pair.Other.Kind
            );
    }
}

/// <summary>The ids of the table and of another file, where they have any.</summary>
/// <param name="Table">Of the attributes.</param>
/// <param name="Other">Of the graph or the coordinates.</param>
/// <param name="IsMatched">False if each is only what looks like the ids of its own file.</param>
internal sealed record JoinKeys(KeyColumn? Table, KeyColumn? Other, bool IsMatched);
