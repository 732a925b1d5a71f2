namespace Gfl.IO.Text;

/// <summary>Tells cells of numbers from cells of text. A missing value is neither.</summary>
internal static class Cell
{
    /// <summary>Its number under either decimal mark, or NaN if it is text or missing.</summary>
    public static double Value(ReadOnlySpan<char> cell) =>
        new NumberReader(settled: null).TryRead(cell, out double value) ? value : double.NaN;

    public static bool IsNumber(string cell) => !double.IsNaN(Value(cell));

    public static bool IsWhole(string cell) => double.IsInteger(Value(cell));

    public static bool IsText(string cell) => !IsNumber(cell) && !MissingValue.Matches(cell);

    /// <summary>pandas writes 3 as 3.0 in a column that has empty cells.</summary>
    public static string WithoutPointZero(string cell)
    {
        bool isWholeNumber = cell is [_, .., '.', '0'] && cell[..^2].All(char.IsAsciiDigit);
        return isWholeNumber ? cell[..^2] : cell;
    }

    /// <summary>A code such as 01001, which no one would write as a measurement.</summary>
    public static bool IsZeroPadded(string cell) =>
        cell is ['0', _, ..] && !cell.AsSpan().ContainsAnyExceptInRange('0', '9');
}

/// <summary>A cell that is remembered for a later message, and the line it was seen on.</summary>
internal readonly record struct Sighting(string Text, long Line);
