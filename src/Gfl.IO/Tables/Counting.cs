using System.Globalization;

namespace Gfl.IO.Tables;

/// <summary>Recognises cells that number things and do not measure them.</summary>
internal static class Counting
{
    private const int MinCells = 3;

    /// <summary>Whether they are whole and rise by equal steps, as years and R's or pandas' numbering do.</summary>
    public static bool RisesEvenly(IEnumerable<string> cells)
    {
        long[] numbers = [.. cells.Select(WholeNumberOrMinusOne)];
        if (numbers.Length < MinCells || numbers[0] < 0)
        {
            return false;
        }

        long step = numbers[1] - numbers[0];
        for (int index = 2; index < numbers.Length; index++)
        {
            if (numbers[index] - numbers[index - 1] != step)
            {
                return false;
            }
        }

        return step > 0;
    }

    private static long WholeNumberOrMinusOne(string cell) =>
        long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1;
}
