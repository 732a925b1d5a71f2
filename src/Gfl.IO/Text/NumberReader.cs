namespace Gfl.IO.Text;

/// <summary>Reads the numbers of one file. Until its mark is settled, a lone point or comma marks decimals.</summary>
/// <param name="settled">The file's decimal mark, if it is known.</param>
/// <param name="evidence">Receives what the numbers show about the mark.</param>
internal readonly struct NumberReader(DecimalMark? settled, DecimalEvidence? evidence = null)
{
    private const char UnicodeMinus = '\u2212';

    private bool AllowsPoint => settled != DecimalMark.Comma;

    private bool AllowsComma => settled != DecimalMark.Point;

    /// <summary>Gives a finite number, or NaN for a missing one. False for anything else, infinity included.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<char> cell, out double value, long line = 0, int column = 0)
    {
        if (cell.Length == 1 && char.IsAsciiDigit(cell[0]))
        {
            value = cell[0] - '0';
            return true;
        }

        if (AllowsPoint && TryParseWithPoint(cell, out value))
        {
            evidence?.NotePoint(cell, line, column);
            return true;
        }

        return TryReadUnusual(cell, out value, line, column);
    }

    [MethodImpl(AggressiveInlining)]
    private static bool TryParseWithPoint(ReadOnlySpan<char> cell, out double value) =>
        PlainNumber.TryParseShort(cell, out value) || PlainNumber.TryParse(cell, mark: '.', out value);

    /// <summary>Padding, a typographic minus, a decimal comma, a missing value or grouped thousands.</summary>
    private bool TryReadUnusual(ReadOnlySpan<char> cell, out double value, long line, int column)
    {
        cell = cell.Trim();
        if (cell is [UnicodeMinus, ..])
        {
            cell = $"-{cell[1..]}";
        }

        if (AllowsComma && PlainNumber.TryParse(cell, mark: ',', out value))
        {
            evidence?.NoteComma(cell, line);
            return true;
        }

        value = double.NaN;
        if (MissingValue.Matches(cell))
        {
            return true;
        }

        if (AllowsPoint && PlainNumber.TryParse(cell, mark: '.', out _))
        {
            return TryRead(cell, out value, line, column);
        }

        return GroupedNumber.Match(cell) is GroupedNumber grouped && TryReadGrouped(grouped, out value, line);
    }

    private bool TryReadGrouped(GroupedNumber number, out double value, long line)
    {
        evidence?.NoteGrouped(number, line);
        bool fitsMark = settled is null || number.ImpliedMark is null || settled == number.ImpliedMark;
        return number.TryParse(out value) && fitsMark;
    }
}
