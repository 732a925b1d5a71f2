using System.Globalization;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>How well a key of the attribute table matches a key of another file.</summary>
internal sealed class Pairing
{
    /// <summary>Fewer whole numbers than this can agree by chance.</summary>
    private const int MinTellingNumbers = 8;

    /// <summary>For each id that is wanted, its row on the side that offers it, or a negative number.</summary>
    private readonly int[] found;
    private readonly KeyColumn wanted;
    private readonly KeyColumn offered;
    private readonly int matches;

    /// <param name="table">Of the attributes.</param>
    /// <param name="other">Of the graph or the coordinates.</param>
    /// <param name="otherIsGraph">Every node of a graph needs a row, whereas every row needs a place.</param>
    public Pairing(KeyColumn table, KeyColumn other, bool otherIsGraph)
    {
        Table = table;
        Other = other;
        (wanted, offered) = otherIsGraph ? (other, table) : (table, other);
        found = [.. wanted.Cells.Select(offered.Find)];
        matches = found.Count(row => row != KeyColumn.Absent);
    }

    public KeyColumn Table { get; }

    public KeyColumn Other { get; }

    public bool HaveSameName =>
        Table.HasOwnName
        && Other.HasOwnName
        && Other.Kind != KeyKind.Numbering
        && Table.Name.Equals(Other.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether every id that is wanted has exactly one match.</summary>
    public bool IsWhole =>
        matches > 0 && wanted.IsUsable && Table.IsUsable && found.Skip(wanted.Doubtful).All(row => row >= 0);

    /// <summary>Whether both sides number the nodes, and too many for that to be chance.</summary>
    public bool IsPermutation =>
        IsWhole && Table.Count >= MinTellingNumbers && Table.IsNumbering && offered.IsNumbering;

    /// <summary>Whether the ids are so small that any numbering of the rows would hold them.</summary>
    public bool CouldBeChance => wanted.Highest <= Math.Max(wanted.Count, offered.Count);

    /// <summary>Whether the names on both sides say that these belong together.</summary>
    public bool IsNamed => HaveSameName || (Table.Kind >= KeyKind.RowNames && Other.Kind >= KeyKind.RowNames);

    /// <summary>Whether it says no more than the order of the rows.</summary>
    public bool IsPosition => Other.Kind != KeyKind.Declared && Table.CountsRows && Other.CountsRows;

    /// <summary>Whether it joins any row to another than the one at its position.</summary>
    public bool Reorders =>
        Other.Kind == KeyKind.Declared ? !Table.CountsRows : found.Index().Any(row => row.Item != row.Index);

    private bool IsMostlyFound => IsMost(matches);

    private bool LooksLikeIds =>
        Table.IsText || HaveSameName || Table.Kind >= KeyKind.Code || Other.Kind >= KeyKind.Code;

    /// <param name="otherListsAll">False for an edge list.</param>
    public MatchStrength Rate(bool otherListsAll)
    {
        if (!CouldBeChance)
        {
            bool isTelling = LooksLikeIds || matches >= MinTellingNumbers;
            return (IsWhole && isTelling, IsMostlyFound && LooksLikeIds) switch
            {
                (true, _) => MatchStrength.Whole,
                (_, true) => MatchStrength.Partial,
                _ => MatchStrength.None,
            };
        }

        bool bothAreIds = IsNamed || (CouldNumberNodes(Table) && CouldNumberNodes(Other));
        bool holdsKnownIds =
            Table.Kind == KeyKind.Asked || (Table.Kind >= KeyKind.RowNames && Other.Kind == KeyKind.Leading);
        if (IsWhole && (bothAreIds || holdsKnownIds))
        {
            return IsNamed ? MatchStrength.NamedNumbers : MatchStrength.Numbers;
        }

        bool isOffByOne = bothAreIds && !otherListsAll && Table.Highest <= Table.Count;
        return IsMostlyFound && (HaveSameName || isOffByOne) ? MatchStrength.PartialNumbers : MatchStrength.None;
    }

    /// <summary>Whether they were meant to match, but are spelled differently, as 1001 and 01001 are.</summary>
    public bool IsMisspelled =>
        LooksLikeIds
        && !CouldBeChance
        && ((HaveSameName && Table.Kind >= KeyKind.Code) || IsMost(LooselyFound.Count(row => row >= 0)));

    private int[] LooselyFound
    {
        get
        {
            if (field is null)
            {
                var spellings = KeyColumn.Declared(offered.Name, [.. offered.Cells.Select(Loosely)]);
                field = [.. wanted.Cells.Select(Loosely).Select(spellings.Find)];
            }

            return field;
        }
    }

    /// <summary>Whether the two would join some node to different rows.</summary>
    public bool Contradicts(Pairing rival) => Contradicts(rival.found);

    /// <summary>Likewise, for a rival whose ids are spelled differently.</summary>
    public bool ContradictsMisspelled(Pairing rival) => rival.IsMisspelled && Contradicts(rival.LooselyFound);

    private static bool CouldNumberNodes(KeyColumn key) =>
        key.Kind >= KeyKind.Numbering || (key.Kind == KeyKind.Leading && key.IsNumbering);

    private static string Loosely(string id) =>
        Cell.IsNumber(id) ? Cell.Value(id).ToString(CultureInfo.InvariantCulture) : id.Trim().ToUpperInvariant();

    private bool Contradicts(int[] rivalRows) =>
        found.Zip(rivalRows).Any(rows => rows.First >= 0 && rows.Second >= 0 && rows.First != rows.Second);

    private bool IsMost(int count) => 2 * count > Math.Min(wanted.Count, offered.Count);
}

/// <summary>
/// How much a pair of keys says that it is the one to join on, the least first. A partial match ends in an error that
/// names the ids which are missing, and that is better than a join on numbers that match by chance.
/// </summary>
internal enum MatchStrength
{
    None,
    PartialNumbers,

    /// <summary>Row numbers on both sides.</summary>
    Numbers,
    Partial,

    /// <summary>Row numbers in columns that are named as ids.</summary>
    NamedNumbers,
    Whole,
}
