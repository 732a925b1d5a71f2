using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Keeps the cells of a column for as long as they could be ids.</summary>
/// <param name="column">Its place in the row.</param>
/// <param name="kind">What its name or position says.</param>
internal sealed class KeyCandidate(int column, KeyKind kind)
{
    /// <summary>Text or codes that are mostly distinct this far are kept to the end, so a repeat gets named.</summary>
    private const int TrialRows = 4096;
    private const int ToleratedRepeats = 8;
    private const int LongestId = 256;

    /// <summary>Null once the column is sure to be kept.</summary>
    private HashSet<string>? seen = kind >= KeyKind.RowNames ? null : [];
    private bool hasText;

    public int Column => column;

    public List<string> Cells { get; } = [];

    /// <summary>Whether nothing speaks for it but that its whole numbers differ.</summary>
    public bool IsBareNumbers => kind == KeyKind.Plain && !hasText;

    /// <summary>False if the column has turned out not to hold ids.</summary>
    public bool Add(ReadOnlySpan<char> span)
    {
        string cell = span.ToString();
        Cells.Add(cell);
        if (seen is null)
        {
            return true;
        }

        bool isNew = seen.Add(cell);
        hasText = hasText || Cell.IsText(cell);
        if (IsBareNumbers)
        {
            return isNew && (Cell.IsWhole(cell) || !Cell.IsNumber(cell));
        }

        bool isMostlyDistinct = Cells.Count - seen.Count <= Math.Max(ToleratedRepeats, seen.Count);
        seen = Cells.Count < TrialRows ? seen : null;
        return isMostlyDistinct && cell.Length <= LongestId;
    }
}
