using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>What the cells of a column below the first row are like.</summary>
internal sealed class ColumnProfile(int column)
{
    private int numbers;
    private int wholeNumbers;
    private int words;
    private double min = double.PositiveInfinity;
    private double max = double.NegativeInfinity;

    public int Column => column;

    public bool IsMostlyNumbers => numbers > words;

    public bool IsAllNumbers => numbers > 0 && words == 0;

    public void Add(ReadOnlySpan<char> cell)
    {
        double value = Cell.Value(cell);
        if (double.IsNaN(value))
        {
            words += MissingValue.Matches(cell) ? 0 : 1;
            return;
        }

        numbers++;
        wholeNumbers += double.IsInteger(value) ? 1 : 0;
        min = Math.Min(min, value);
        max = Math.Max(max, value);
    }

    /// <summary>Whether the value is whole among fractions, or further from the others than they spread.</summary>
    public bool IsUnlike(double value)
    {
        double spread = max - min;
        bool isFar = value < min - spread || value > max + spread;
        bool isOnlyWhole = double.IsInteger(value) && wholeNumbers == 0;
        return numbers > 1 && (isFar || isOnlyWhole);
    }
}
