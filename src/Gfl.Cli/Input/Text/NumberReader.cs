using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Text;

/// <summary>Reads the numbers of one file, and keeps the evidence for its decimal mark so none is guessed.</summary>
/// <param name="path">The file.</param>
/// <param name="declared">The mark that --decimal names.</param>
internal sealed class NumberReader(string path, DecimalMark? declared)
{
    private const char UnicodeMinus = '\u2212';

    private Sighting? firstPoint;
    private Sighting? firstComma;

    /// <summary>The first number such as 1,234, whose comma could mark decimals or thousands.</summary>
    private Sighting? firstAmbiguous;

    private bool AllowsPoint => declared != DecimalMark.Comma;

    private bool AllowsComma => declared != DecimalMark.Point;

    /// <summary>Gives a finite number, or NaN for a missing one. False for anything else, infinity included.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (cell.Length == 1 && char.IsAsciiDigit(cell[0]))
        {
            value = cell[0] - '0';
            return true;
        }

        if (AllowsPoint && TryParseWithPoint(cell, out value))
        {
            NotePoint(cell, line);
            return true;
        }

        return TryReadUnusual(cell, line, out value);
    }

    /// <summary>Call after the last cell.</summary>
    public void RequireOneDecimalMark()
    {
        if (declared is null && firstComma is Sighting comma && firstPoint is Sighting point)
        {
            string cause =
                $"{Phrase.Quote(comma.Text)} has a decimal comma, but line {point.Line} has {Phrase.Quote(point.Text)}";
            throw InputFile.Error(path, comma.Line, $"{cause}. If points group thousands, add --decimal comma");
        }

        if (firstComma is null && firstAmbiguous is Sighting ambiguous)
        {
            string cause = $"the comma in {Phrase.Quote(ambiguous.Text)} could mark decimals or thousands";
            throw InputFile.Error(path, ambiguous.Line, $"{cause}. Add --decimal comma or --decimal point");
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static bool TryParseWithPoint(ReadOnlySpan<char> cell, out double value) =>
        PlainNumber.TryParseShort(cell, out value) || PlainNumber.TryParse(cell, mark: '.', out value);

    private static bool CouldBeThousands(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> unsigned = cell.TrimStart("+-");
        bool endsInGroup = unsigned is [not '0', .., ',', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'];
        return endsInGroup && unsigned.Length <= "999,999".Length;
    }

    /// <summary>Padding, a typographic minus, a decimal comma, a missing value or grouped thousands.</summary>
    private bool TryReadUnusual(ReadOnlySpan<char> cell, long line, out double value)
    {
        cell = cell.Trim();
        if (cell is [UnicodeMinus, ..])
        {
            cell = $"-{cell[1..]}";
        }

        if (AllowsComma && PlainNumber.TryParse(cell, mark: ',', out value))
        {
            NoteComma(cell, line);
            return true;
        }

        value = double.NaN;
        if (MissingValue.Matches(cell))
        {
            return true;
        }

        if (AllowsPoint && PlainNumber.TryParse(cell, mark: '.', out _))
        {
            return TryRead(cell, line, out value);
        }

        return GroupedNumber.Match(cell) is GroupedNumber grouped && TryReadGrouped(grouped, line, out value);
    }

    private bool TryReadGrouped(GroupedNumber number, long line, out double value)
    {
        DecimalMark? implied = number.ImpliedMark;
        if (implied == DecimalMark.Comma)
        {
            firstComma ??= new Sighting(number.Text, line);
        }
        else if (implied == DecimalMark.Point)
        {
            firstPoint ??= new Sighting(number.Text, line);
        }

        bool fitsDeclared = declared is null || implied is null || declared == implied;
        return number.TryParse(out value) && fitsDeclared;
    }

    [MethodImpl(AggressiveInlining)]
    private void NotePoint(ReadOnlySpan<char> cell, long line)
    {
        if (firstPoint is null && cell.Contains('.'))
        {
            firstPoint = new Sighting(cell.ToString(), line);
        }
    }

    private void NoteComma(ReadOnlySpan<char> cell, long line)
    {
        if (declared is null && CouldBeThousands(cell))
        {
            firstAmbiguous ??= new Sighting(cell.ToString(), line);
        }
        else if (firstComma is null && cell.Contains(','))
        {
            firstComma = new Sighting(cell.ToString(), line);
        }
    }
}
