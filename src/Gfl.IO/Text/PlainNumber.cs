using System.Globalization;
using csFastFloat;

namespace Gfl.IO.Text;

/// <summary>Parses finite numbers whose digits are not grouped.</summary>
internal static class PlainNumber
{
    /// <summary>Up to this many digits and their power of ten are exact doubles.</summary>
    private const int MaxExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        return !cell.IsEmpty
            && FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
            && used == cell.Length
            && double.IsFinite(value);
    }

    /// <summary>
    /// Most cells are a sign, a few digits and a decimal point. The digits and their power of ten are then exact, so
    /// one division rounds correctly. False for any other cell, even if it is a number.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryParseShort(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        if (cell.Length is 0 or > MaxExactDigits || !char.IsAsciiDigit(cell[^1]))
        {
            return false;
        }

        int minusSigns = cell[0] == '-' ? 1 : 0;
        int decimals = 0;
        long digits = 0;
        for (int index = minusSigns; index < cell.Length; index++)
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

        // The sign is unpredictable, and so takes no branch.
        int sign = 1 - (2 * minusSigns);
        value = digits / PowersOfTen[decimals] * sign;
        return true;
    }
}
