using System.Globalization;

namespace Gfl.Cli.Output;

/// <summary>
/// Writes a float with the fewest digits that read back as the same one, as .NET does, in a third of the time. An
/// embedding has millions.
/// </summary>
internal static class ShortestFloat
{
    // The range that is done here. .NET turns to an exponent below it, and a little above.
    private const float Smallest = 1.1e-4f;
    private const float TooLarge = 1e5f;

    /// <summary>A float has at most one such decimal that reads back as it. Nine digits are always enough.</summary>
    private const int UniqueDigits = 6;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13];

    /// <returns>The number of bytes written.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static int Write(float value, Span<byte> target)
    {
        float size = Math.Abs(value);
        if (size is not (>= Smallest and < TooLarge))
        {
            value.TryFormat(target, out int length, format: default, CultureInfo.InvariantCulture);
            return length;
        }

        int decimals = 1;
        while (size * PowersOfTen[decimals] < PowersOfTen[UniqueDigits - 1])
        {
            decimals++;
        }

        double digits = Math.Round(size * PowersOfTen[decimals]);
        while ((float)(digits / PowersOfTen[decimals]) != size)
        {
            decimals++;
            digits = Math.Round(size * PowersOfTen[decimals]);
        }

        target[0] = (byte)'-';
        int sign = value < 0 ? 1 : 0;
        return sign + WriteDecimal((uint)digits, decimals, target[sign..]);
    }

    /// <summary>digits / 10^decimals, without zeros at the end of the decimals.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int WriteDecimal(uint digits, int decimals, Span<byte> target)
    {
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        int wholeDigits = 1;
        while (digits >= PowersOfTen[decimals + wholeDigits])
        {
            wholeDigits++;
        }

        int length = decimals > 0 ? wholeDigits + 1 + decimals : wholeDigits;
        for (int place = length - 1; place > wholeDigits; place--, digits /= 10)
        {
            target[place] = (byte)('0' + (digits % 10));
        }

        target[wholeDigits] = (byte)'.';
        for (int place = wholeDigits - 1; place >= 0; place--, digits /= 10)
        {
            target[place] = (byte)('0' + (digits % 10));
        }

        return length;
    }
}
