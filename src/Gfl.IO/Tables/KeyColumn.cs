using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Cells that could be the ids of a file's nodes, one for each.</summary>
internal sealed class KeyColumn(string name, KeyKind kind, IReadOnlyList<string> cells)
{
    public const int Absent = -1;
    public const int Repeated = -2;
    public const int NoColumn = -1;

    private readonly Lazy<int?> highest = new(() => HighestOf(cells));
    private readonly Lazy<bool> isText = new(() => 2 * cells.Count(IsTextOrPadded) > cells.Count);
    private readonly Lazy<Dictionary<string, int>> rowOfId = new(() => Index(cells));

    public string Name => name;

    public KeyKind Kind => kind;

    public IReadOnlyList<string> Cells => cells;

    public int Count => cells.Count;

    /// <summary>Its place among the columns that could be attributes.</summary>
    public int Column { get; init; } = NoColumn;

    /// <summary>False for V1 and the like, and where the format has no names.</summary>
    public bool HasOwnName { get; init; }

    /// <summary>Whether the format stores it as text, even if it is all digits.</summary>
    public bool IsDeclaredText { get; init; }

    /// <summary>The line of each row, or 0.</summary>
    public Func<int, long> LineOf { get; init; } = _ => 0;

    /// <summary>How many of the first cells may be a header, and no ids.</summary>
    public int Doubtful { get; init; }

    /// <summary>Whether every row has an id of its own.</summary>
    public bool IsUsable => rowOfId.Value.Count == Count;

    /// <summary>Whether most cells are words, or codes with leading zeros.</summary>
    public bool IsText => isText.Value;

    /// <summary>Null unless every cell is written as a row's number would be.</summary>
    public int? Highest => highest.Value;

    /// <summary>Whether it is the rows' numbers, in any order.</summary>
    public bool IsNumbering => Highest <= Count && IsUsable;

    /// <summary>Whether it is the rows' numbers in order, and so says nothing that their positions do not.</summary>
    public bool CountsRows => IsNumbering && Counting.RisesEvenly(cells);

    public static KeyColumn Declared(string name, IReadOnlyList<string> ids) => new(name, KeyKind.Declared, ids);

    public KeyColumn As(KeyKind other) =>
        new(name, other, cells)
        {
            Column = Column,
            HasOwnName = HasOwnName,
            LineOf = LineOf,
        };

    /// <summary>Only the cells that another key has.</summary>
    public KeyColumn Among(KeyColumn other)
    {
        int[] rows = [.. Enumerable.Range(0, Count).Where(row => other.Contains(cells[row]))];
        return new KeyColumn(name, kind, Array.ConvertAll(rows, row => cells[row]))
        {
            LineOf = row => LineOf(rows[row]),
        };
    }

    /// <summary>The id's row, <see cref="Absent"/> or <see cref="Repeated"/>.</summary>
    public int Find(string id) => rowOfId.Value.GetValueOrDefault(id, Absent);

    public bool Contains(string id) => Find(id) != Absent;

    /// <summary>Names the first id that is empty or repeated.</summary>
    public void RequireUsable(string path)
    {
        if (IsUsable)
        {
            return;
        }

        var ids = new NodeIds();
        for (int row = 0; row < Count; row++)
        {
            ids.Declare(path, cells[row], LineOf(row));
        }

        ids.RequireDistinct(path);
    }

    private static bool IsTextOrPadded(string cell) => Cell.IsZeroPadded(cell) || Cell.IsText(cell);

    private static int? HighestOf(IReadOnlyList<string> cells)
    {
        int highest = 0;
        foreach (string cell in cells)
        {
            int number = RowNumbers.Parse(cell);
            if (number < 0 || Cell.IsZeroPadded(cell))
            {
                return null;
            }

            highest = Math.Max(highest, number);
        }

        return highest;
    }

    private static Dictionary<string, int> Index(IReadOnlyList<string> cells)
    {
        var rowOfId = new Dictionary<string, int>(cells.Count, StringComparer.Ordinal);
        for (int row = 0; row < cells.Count; row++)
        {
            if (!string.IsNullOrWhiteSpace(cells[row]) && !rowOfId.TryAdd(cells[row], row))
            {
                rowOfId[cells[row]] = Repeated;
            }
        }

        return rowOfId;
    }
}
