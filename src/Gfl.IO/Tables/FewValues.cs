using Gfl.IO.Files;

namespace Gfl.IO.Tables;

/// <summary>
/// Keeps the cells of a text column for as long as it has few distinct values, as one that names slides does.
/// </summary>
internal sealed class FewValues
{
    public const int MaxValues = 100;

    private readonly NodeIds values = new();

    /// <summary>Null once there are too many values.</summary>
    private List<string>? cells = [];

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        if (cells is null)
        {
            return;
        }

        PadTo(row);
        int value = values.FindOrAdd(cell.Trim(), line: 0);
        cells.Add(values.Names[value]);
        cells = values.Count > MaxValues ? null : cells;
    }

    /// <summary>Null if there are too many values. A row that was never added is empty.</summary>
    public IReadOnlyList<string>? Cells(int rows)
    {
        PadTo(rows);
        return cells;
    }

    private void PadTo(int rows) => cells?.AddRange(Enumerable.Repeat("", rows - cells.Count));
}
