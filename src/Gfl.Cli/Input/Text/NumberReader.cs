using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Text;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Reads the numbers of one file, and keeps the evidence for its decimal mark so that none is guessed.</summary>
internal sealed partial class NumberReader(string path, DecimalMark? declared)
{
    private static readonly string[] MissingWords = ["NA", "N/A", "#N/A", "<NA>", "NaN", "-nan", "null", "None", "."];

    private (string Text, long Line)? point;
    private (string Text, long Line)? comma;
    private (string Text, long Line)? ambiguous;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        foreach (string word in MissingWords)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return cell.IsEmpty;
    }

    /// <summary>Whether it is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell) =>
        new NumberReader("", null).TryRead(cell, 0, out double value) && !double.IsNaN(value);

    public static bool IsText(string cell) => !IsNumber(cell) && !IsMissing(cell);

    /// <summary>Gives a finite number, or NaN for a missing one. False for anything else, infinity included.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (cell is [>= '0' and <= '9' and char digit])
        {
            value = digit - '0';
            return true;
        }

        if (declared != DecimalMark.Comma && (TryParseShort(cell, out value) || TryParse(cell, '.', out value)))
        {
            point ??= cell.Contains('.') ? (cell.ToString(), line) : null;
            return true;
        }

        return TryReadUnusual(cell, line, out value);
    }

    /// <summary>Call after the last cell.</summary>
    public void RequireOneDecimalMark()
    {
        if (declared is null && comma is var (commaText, commaLine) && point is var (pointText, pointLine))
        {
            throw InputFile.Error(
                path,
                commaLine,
                $"{Phrase.Quote(commaText)} has a decimal comma, but line {pointLine} has {Phrase.Quote(pointText)}. If points group thousands, add --decimal comma"
            );
        }

        if (comma is null && ambiguous is var (text, line))
        {
            throw InputFile.Error(
                path,
                line,
                $"the comma in {Phrase.Quote(text)} could mark decimals or thousands. Add --decimal comma or --decimal point"
            );
        }
    }

    /// <summary>
    /// Most cells are a sign and a few digits. Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
    /// The sign is unpredictable, and so takes no branch.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static bool TryParseShort(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        if (cell is not { Length: > 0 and <= 15 } || !char.IsAsciiDigit(cell[^1]))
        {
            return false;
        }

        int negative = cell[0] == '-' ? 1 : 0,
            decimals = 0;
        long digits = 0;
        for (int index = negative; index < cell.Length; index++)
        {
            if (char.IsAsciiDigit(cell[index]))
            {
                digits = (10 * digits) + (cell[index] - '0');
            }
            else if (cell[index] == '.' && decimals == 0)
            {
                decimals = cell.Length - 1 - index;
            }
            else
            {
                return false;
            }
        }

        value = digits / PowersOfTen[decimals] * (1 - (2 * negative));
        return true;
    }

    private static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        return !cell.IsEmpty
            && FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
            && used == cell.Length
            && double.IsFinite(value);
    }

    private static bool CouldBeThousands(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-")
            is [not '0', .., ',', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9']
                and { Length: <= 7 };

    [GeneratedRegex(
        @"^[+-]?[1-9]\d{0,2}(?<group>[,.'\u2019 \u00A0\u202F])\d{3}(\k<group>\d{3})*((?!\k<group>)(?<mark>[.,])\d+)?$"
    )]
    private static partial Regex Grouped();

    private bool TryReadUnusual(ReadOnlySpan<char> cell, long line, out double value)
    {
        cell = cell.Trim() is ['\u2212', .. var magnitude] ? $"-{magnitude}" : cell.Trim();
        if (declared != DecimalMark.Point && TryParse(cell, ',', out value))
        {
            if (declared is null && CouldBeThousands(cell))
            {
                ambiguous ??= (cell.ToString(), line);
            }
            else if (comma is null && cell.Contains(','))
            {
                comma = (cell.ToString(), line);
            }

            return true;
        }

        value = double.NaN;
        if (IsMissing(cell))
        {
            return true;
        }

        if (declared != DecimalMark.Comma && TryParse(cell, '.', out _))
        {
            return TryRead(cell, line, out value);
        }

        return cell is [(>= '1' and <= '9') or '+' or '-', _, _, _, .., >= '0' and <= '9']
            && Grouped().Match(cell.ToString()) is { Success: true } match
            && TryReadGrouped(match, line, out value);
    }

    private bool TryReadGrouped(Match match, long line, out double value)
    {
        string group = match.Groups["group"].Value,
            mark = match.Groups["mark"].Value;
        DecimalMark? implied =
            mark == "," || group == "." ? DecimalMark.Comma
            : mark == "." || group == "," ? DecimalMark.Point
            : null;
        comma ??= implied == DecimalMark.Comma ? (match.Value, line) : null;
        point ??= implied == DecimalMark.Point ? (match.Value, line) : null;
        return TryParse(match.Value.Replace(group, "", StringComparison.Ordinal).Replace(',', '.'), '.', out value)
            && (declared is null || implied is null || declared == implied);
    }
}
