namespace Gfl.Cli.Input.Text;

/// <summary>Tells cells of numbers from cells of text. A missing value is neither.</summary>
internal static class Cell
{
    /// <summary>Whether it is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell)
    {
        var reader = new NumberReader(path: "", declared: null);
        return reader.TryRead(cell, line: 0, out double value) && !double.IsNaN(value);
    }

    public static bool IsText(string cell) => !IsNumber(cell) && !MissingValue.Matches(cell);
}
