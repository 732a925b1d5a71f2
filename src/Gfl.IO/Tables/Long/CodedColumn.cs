using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>A column of a long table, whose cells repeat, as the number of each among its distinct values.</summary>
/// <param name="column">Its place in the row.</param>
/// <param name="name">From the header.</param>
internal sealed class CodedColumn(int column, string name)
{
    private readonly NodeIds values = new();
    private bool isDeclaredText;

    public string Name => name;

    /// <summary>Of each row.</summary>
    public List<int> Codes { get; } = [];

    /// <summary>In the order in which they first appear.</summary>
    public IReadOnlyList<string> Values => values.Names;

    /// <summary>Whether its name or its text suggests ids.</summary>
    public bool LooksLikeIds =>
        ColumnNames.KindOf(name, column) >= KeyKind.Code || isDeclaredText || Values.All(Cell.IsText);

    public void Add(Rows rows)
    {
        Codes.Add(values.FindOrAdd(rows[column], line: 0));
        isDeclaredText |= rows.IsDeclaredText(column);
    }

    /// <summary>As <see cref="ValueRows"/> takes it.</summary>
    public object CellAt(int row) => isDeclaredText ? Values[Codes[row]] : new Unquoted(Values[Codes[row]]);

    /// <summary>How many different pairs the rows have, in this column and another.</summary>
    public int PairsWith(CodedColumn other) =>
        Codes.Zip(other.Codes, (own, theirs) => ((long)own * other.Values.Count) + theirs).Distinct().Count();
}
