using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Which columns join the table to another file. Every pair of keys is tried on all their rows.</summary>
/// <param name="table">The attributes.</param>
/// <param name="other">The graph or the places.</param>
/// <param name="otherIsGraph">Which of those it is.</param>
internal sealed class JoinGuess(Roster table, Roster other, bool otherIsGraph)
{
    private const string Flags = $"{IdGuess.Flag} or --by-position";

    public static Decision ByPosition(string path, string tablePath, bool wasAsked) =>
        new(path, "join", $"by position to {tablePath}", wasAsked ? Decision.AsAsked : "no ids match", Flags);

    /// <param name="byPosition">Whether the keys are wanted only as names, so that a conflict does no harm.</param>
    /// <param name="reading">Receives the decision, if keys match.</param>
    public Link Decide(bool byPosition, Reading reading)
    {
        Pairing[] all =
        [
            .. from own in table.Keys
            from key in other.Keys
            where key.Kind >= KeyKind.Code || own.Kind >= KeyKind.Code || own.IsText || own.Cells.All(Cell.IsWhole)
            select new Pairing(own, key, otherIsGraph),
        ];
        Rated[] fitting = [.. all.Select(Rate).Where(pair => pair.Fit != Fit.None)];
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
        bool isUnsure = isRowOrder || (best.Fit == Fit.Numbers && chosen.Reorders && isWeaklyNamed);
        string answer = $"its {Describe(chosen.Other)} to the {Describe(chosen.Table)} of {table.Path}";
        bool wasAsked = chosen.Table.Kind == KeyKind.Asked || chosen.Other.Kind == KeyKind.Asked;
        string evidence = isRowOrder ? "both number their rows in order" : "their values match";
        string reason = wasAsked ? Decision.AsAsked : evidence;
        reading.Decide(new Decision(other.Path, "join", answer, reason, Flags), isUnsure);
        return Matched(chosen);
    }

    private static string Describe(Key key) =>
        key.Column == Key.NoColumn && !key.HasOwnName ? "ids" : $"column {Phrase.Quote(key.Name)}";

    private static Link Matched(Pairing pair) => new(pair.Table, pair.Other, IsMatched: true);

    private Rated Rate(Pairing pair) => new(pair, pair.Rate(otherListsAll: other.Count is not null));

    private Link ByLooks() => new(IdGuess.ByLooks(table), IdGuess.ByLooks(other), IsMatched: false);

    /// <summary>A column that holds exactly the nodes' numbers may be their ids, or a ranking of them.</summary>
    private void RequireNoOtherOrder(Pairing[] all)
    {
        if (Array.Find(all, pair => pair.IsPermutation && pair.Reorders) is not Pairing pair)
        {
            return;
        }

        bool isInTable = pair.Table.Kind < KeyKind.RowNames;
        (Roster file, Key column, Roster target) = isInTable ? (table, pair.Table, other) : (other, pair.Other, table);
        string cause =
            $"the column {Phrase.Quote(column.Name)} holds the numbers of the nodes of {target.Path}, in another order";
        throw InputFile.Error(file.Path, $"{cause}. Join on it with {IdGuess.Flag}, or in order with --by-position");
    }

    /// <summary>
    /// A rival stands as high as the best, or is too long a match to be chance while the best may be.
    /// </summary>
    private void RequireNoRival(Rated best, Rated[] fitting)
    {
        bool IsRival(Rated next)
        {
            bool isNamedEqual = next.Fit == best.Fit && next.Pair.HaveSameName && !next.Pair.IsPosition;
            bool isFirmer = best.Pair.CouldBeChance && !next.Pair.CouldBeChance;
            return (next.Standing == best.Standing || isNamedEqual || isFirmer) && best.Pair.Contradicts(next.Pair);
        }

        if (best.Pair.IsWhole && Array.Find(fitting, IsRival) is Rated rival)
        {
            bool differInTable = rival.Pair.Table != best.Pair.Table;
            (Roster file, Roster target) = differInTable ? (table, other) : (other, table);
            Key[] keys = differInTable ? [best.Pair.Table, rival.Pair.Table] : [best.Pair.Other, rival.Pair.Other];
            string names = Phrase.List(Array.ConvertAll(keys, key => key.Name));
            string cause = $"the columns {names} both match the ids of {target.Path}, in different orders";
            throw InputFile.Error(file.Path, $"{cause}. Choose one with --id-column");
        }
    }

    private sealed record Rated(Pairing Pair, Fit Fit)
    {
        public (Fit, bool, KeyKind, bool, KeyKind) Standing { get; } =
            (Fit, Fit != Fit.None && !Pair.IsPosition, Pair.Table.Kind, Pair.HaveSameName, Pair.Other.Kind);
    }
}
