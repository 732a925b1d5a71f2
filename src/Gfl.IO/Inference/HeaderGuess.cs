using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>
/// Whether the first row of a table names its columns or is a node. Firm signs decide if there are any, and otherwise
/// the weaker ones. Signs of equal strength that disagree are an error.
/// </summary>
/// <param name="file">The table.</param>
/// <param name="askedNames">The columns that options name.</param>
/// <param name="option">The one that overrides the guess.</param>
internal sealed class HeaderGuess(ColumnScan file, string[] askedNames, string option)
{
    private const int FirstYear = 1500;
    private const int LastYear = 2200;

    /// <summary>Fewer values than this are often in order by chance.</summary>
    private const int MinNumberedColumns = 4;

    /// <summary>True for places, of which a file may have more than the attributes use.</summary>
    public bool MayHaveOtherNodes { get; init; }

    private string Corner => file.First[0];

    /// <summary>The cells of the first row that could be a node's values.</summary>
    private string[] Values => Cell.IsNumber(Corner) ? file.First : file.First[1..];

    private bool IsShapedLikeIds =>
        Cell.IsText(Corner)
        && Corner.Any(char.IsDigit)
        && file.Below.Any(row => ShapeOf(row.Cells[0]) == ShapeOf(Corner));

    /// <summary>2 if the file has a firm sign of its own, 1 if a weak one, and otherwise 0.</summary>
    public int Clarity => FirmNames().Any() ? 2 : Math.Min(1, Looks().Count());

    /// <param name="asked">What the option says.</param>
    /// <param name="others">The other files, as far as they are understood.</param>
    /// <param name="reading">Receives the decision.</param>
    public IdCandidates Decide(bool? asked, IdCandidates[] others, Reading reading)
    {
        Sign sign = asked is bool given ? new Sign(given, Decision.AsAsked) : Weigh(others);
        if (sign.IsHeader && file.RowsBelow == 0)
        {
            throw InputFile.Error(file.Path, "there is a header but no rows");
        }

        bool namedByComment = !sign.IsHeader && asked is null && file.CommentFits;
        string none = namedByComment ? "the comment above the rows" : "none";
        reading.Decide(
            new Decision(file.Path, "header", sign.IsHeader ? "the first row" : none, sign.Reason, option),
            sign.IsUnsure
        );
        return sign.IsHeader ? file.WithHeader : file.WithoutHeader(namedByComment ? file.Comment : null);
    }

    /// <summary>The text with each run of digits as one 0, so that s9 and s10 have the same shape.</summary>
    private static string ShapeOf(string id)
    {
        IEnumerable<char> kept = id.Where(
            (letter, at) => at == 0 || !char.IsDigit(letter) || !char.IsDigit(id[at - 1])
        );
        return string.Concat(kept.Select(letter => char.IsDigit(letter) ? '0' : letter));
    }

    private static bool IsYear(double number) => double.IsInteger(number) && number is >= FirstYear and <= LastYear;

    private static bool AreRelated(KeyColumn own, KeyColumn other) =>
        2 * own.Cells.Count(other.Contains) > Math.Min(own.Count, other.Count);

    private Sign Weigh(IdCandidates[] others)
    {
        Sign[] firm = [.. FirmNames().Take(1), .. others.SelectMany(FirmNode).Take(1)];
        Sign[] signs = firm.Length > 0 ? firm : [.. others.SelectMany(ComparedWith), .. Looks()];
        Sign? forHeader = Array.Find(signs, sign => sign.IsHeader);
        Sign? forNode = Array.Find(signs, sign => !sign.IsHeader);
        if (forHeader is not null && forNode is not null)
        {
            throw Undecided($", since {forHeader.Reason}, but {forNode.Reason}");
        }

        if (signs.Length > 0)
        {
            return signs.MinBy(sign => sign.IsUnsure)!;
        }

        if (Cell.IsText(Corner) && !file.CommentFits)
        {
            throw Undecided("");
        }

        // pandas heads two columns so.
        return new Sign(
            IsHeader: false,
            "nothing in the first row looks like a name",
            IsUnsure: file.First is ["0", "1"]
        );
    }

    private InputException Undecided(string signs) =>
        InputFile.Error(
            file.Path,
            file.FirstLine,
            $"this row could be the header or a node{signs}. Add {option} yes or {option} no"
        );

    private IEnumerable<Sign> FirmNames()
    {
        if (file.IsOneCellShort)
        {
            yield return new Sign(IsHeader: true, "it is one cell short, as R writes it");
        }

        if (Values.Count(Cell.IsText) > Values.Count(Cell.IsNumber) && TextAboveNumbers() is Sign text)
        {
            yield return text;
        }

        if (Cell.IsText(Corner) && file.Profiles.Any(profile => profile.Column == 0 && profile.IsAllNumbers))
        {
            yield return new Sign(IsHeader: true, $"{Wording.Quote(Corner)} stands above numbers");
        }

        string? role = file.First.Intersect(askedNames, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if ((role ?? (ColumnNames.IsId(Corner) ? Corner : null)) is string name)
        {
            yield return new Sign(IsHeader: true, $"{Wording.Quote(name)} names a column");
        }

        bool onlyCornerIsEmpty = Corner.Length == 0 && Values.All(cell => cell.Length > 0);
        if (onlyCornerIsEmpty && file.WithHeader.Keys is [{ Column: 0 } ids, ..] && (ids.IsText || ids.IsNumbering))
        {
            yield return new Sign(IsHeader: true, "an empty cell stands above the ids");
        }
    }

    private Sign? TextAboveNumbers()
    {
        ColumnProfile? column = Array.Find(file.Profiles, profile =>
            profile.Column > 0 && profile.IsMostlyNumbers && Cell.IsText(file.First[profile.Column])
        );
        return column is null
            ? null
            : new Sign(IsHeader: true, $"{Wording.Quote(file.First[column.Column])} stands above numbers");
    }

    /// <summary>A number can be a node's id by chance, but text hardly.</summary>
    private IEnumerable<Sign> FirmNode(IdCandidates other) =>
        from own in file.WithHeader.Keys
        let cell = file.First[own.Column]
        where Cell.IsText(cell) || Cell.IsZeroPadded(cell)
        from key in other.Keys
        where key.Cells.Skip(key.Doubtful).Contains(cell) && !own.Contains(cell)
        where own.Column == 0 || AreRelated(own, key)
        select NodeOf(other, cell);

    private static Sign NodeOf(IdCandidates other, string cell) =>
        new(IsHeader: false, $"{Wording.Quote(cell)} is a node of {other.Path}");

    private IEnumerable<Sign> ComparedWith(IdCandidates other)
    {
        KeyColumn[] related = Array.FindAll(file.WithHeader.Keys, own =>
            (own.IsText || own.Column == 0) && other.Keys.Any(key => AreRelated(own, key))
        );
        if (Array.Find(related, own => own.IsText) is KeyColumn names)
        {
            string stranger = $"{Wording.Quote(file.First[names.Column])} is no node of {other.Path}";

            // An edge list omits islands, so it tells only against the one row that it lacks, and only a little.
            bool isOnlyStranger = other.Keys.Any(key => names.Cells.All(key.Contains));
            bool couldBeNames = Values.Length >= MinNumberedColumns && Values.All(Cell.IsWhole) && !IsShapedLikeIds;
            bool tells = other.Count is null ? isOnlyStranger && couldBeNames : !MayHaveOtherNodes;
            return tells ? [new Sign(IsHeader: true, stranger, IsUnsure: other.Count is null)] : [];
        }

        bool cornerIsNode =
            related.Length > 0 && !related[0].Contains(Corner) && other.Keys.Any(key => key.Contains(Corner));
        return cornerIsNode ? [NodeOf(other, Corner), .. CountedAgainst(other)] : CountedAgainst(other);
    }

    private IEnumerable<Sign> CountedAgainst(IdCandidates other)
    {
        int below = file.RowsBelow + file.WithHeader.EmptyRows;
        if (other.Count is int nodes && (nodes == below || nodes == below + 1))
        {
            string rows = nodes == below ? "the rows below it" : "the rows with it";
            yield return new Sign(IsHeader: nodes == below, $"{other.Path} has as many nodes as {rows}");
        }

        bool NeedsFirstRow(KeyColumn key) => key.Highest + (key.Contains("0") ? 1 : 0) == below + 1;
        if (other.Count is null && other.Keys.Any(key => key.Kind == KeyKind.Declared && NeedsFirstRow(key)))
        {
            yield return new Sign(IsHeader: false, $"{other.Path} numbers as many nodes as the rows with it");
        }
    }

    /// <summary>What the first row suggests by itself.</summary>
    private IEnumerable<Sign> Looks()
    {
        double[] numbers = [.. Values.Select(cell => Cell.Value(cell)).Where(double.IsFinite)];
        bool isNamed = Values.Any(Cell.IsText) && numbers.Length == 0;
        bool hasGaps = numbers.Length > 0 && Values.Any(cell => MissingValue.Matches(cell) && cell.Length > 0);
        bool mayBeNames = numbers.Length > 0 && numbers.Distinct().Count() == numbers.Length && !hasGaps;
        bool isOrdered = numbers.SequenceEqual(numbers.Order()) || numbers.SequenceEqual(numbers.OrderDescending());

        if (TextAboveNumbers() is Sign text)
        {
            yield return text with
            {
                IsUnsure = true,
            };
        }

        if (isNamed)
        {
            yield return new Sign(IsHeader: true, "it is all text", IsUnsure: true);
        }
        else if (mayBeNames && NumbersAsNames(numbers, isOrdered) is Sign names)
        {
            yield return names;
        }
        else if (!mayBeNames || !isOrdered)
        {
            yield return new Sign(IsHeader: false, "its numbers look like values", IsUnsure: Cell.IsText(Corner));
        }

        if (IsShapedLikeIds)
        {
            yield return new Sign(IsHeader: false, $"{Wording.Quote(Corner)} looks like the ids below it");
        }
    }

    private Sign? NumbersAsNames(double[] numbers, bool isOrdered)
    {
        bool OtherRow(Func<string[], bool> isAlike) => file.Below.Any(row => isAlike(row.Cells[^Values.Length..]));

        if (Counting.RisesEvenly(Values) && !OtherRow(Counting.RisesEvenly))
        {
            return new Sign(IsHeader: true, "it alone rises by equal steps");
        }

        if (isOrdered && numbers.All(IsYear) && !OtherRow(cells => cells.All(cell => IsYear(Cell.Value(cell)))))
        {
            return new Sign(IsHeader: true, "it alone holds years");
        }

        ColumnProfile[] numeric = Array.FindAll(file.Profiles, profile => Cell.IsNumber(file.First[profile.Column]));
        bool isUnlike =
            numeric.Length > 0 && numeric.All(profile => profile.IsUnlike(Cell.Value(file.First[profile.Column])));
        return isUnlike ? new Sign(IsHeader: true, "its numbers are unlike those below", IsUnsure: true) : null;
    }

    private sealed record Sign(bool IsHeader, string Reason, bool IsUnsure = false);
}
