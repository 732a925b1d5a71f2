namespace Gfl.IO.Text;

/// <summary>
/// What the numbers of one file show about its decimal mark. One such as 12.400 or 1,234 is doubtful, as its mark could
/// also group thousands.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="separator">Null for a format that stores numbers, whose points are therefore sure.</param>
internal sealed class DecimalEvidence(string path, char? separator)
{
    private const int GroupDigits = 3;

    private readonly List<ColumnEvidence> columns = [];

    public string Path => path;

    public char? Separator => separator;

    public Sighting? SurePoint { get; private set; }

    public Sighting? SureComma { get; private set; }

    public Sighting? DoubtfulPoint { get; private set; }

    public Sighting? DoubtfulComma { get; private set; }

    public Sighting? AnyPoint => SurePoint ?? DoubtfulPoint;

    public Sighting? AnyComma => SureComma ?? DoubtfulComma;

    /// <summary>A doubtful point in a column that also has short numbers without one, such as 987.</summary>
    public Sighting? PointBesideBare => FirstBesideBare(column => column.Doubtful);

    /// <summary>One of those that ends in 0. A program that pads decimals would have written 987.000.</summary>
    public Sighting? PaddedBesideBare => FirstBesideBare(column => column.Padded);

    /// <summary>For a number that was read with a point or without a mark.</summary>
    [MethodImpl(AggressiveInlining)]
    public void NotePoint(ReadOnlySpan<char> cell, long line, int column)
    {
        if (SurePoint is null)
        {
            NoteWhileUnsure(cell, line, column);
        }
    }

    public void NoteComma(ReadOnlySpan<char> cell, long line)
    {
        if (CouldBeThousands(cell, mark: ','))
        {
            DoubtfulComma ??= new Sighting(cell.ToString(), line);
        }
        else if (cell.Contains(','))
        {
            SureComma ??= new Sighting(cell.ToString(), line);
        }
    }

    public void NoteGrouped(GroupedNumber number, long line)
    {
        if (number.ImpliedMark == DecimalMark.Comma)
        {
            SureComma ??= new Sighting(number.Text, line);
        }
        else if (number.ImpliedMark == DecimalMark.Point)
        {
            SurePoint ??= new Sighting(number.Text, line);
        }
    }

    private static bool CouldBeThousands(ReadOnlySpan<char> cell, char mark)
    {
        ReadOnlySpan<char> unsigned = cell.TrimStart("+-");
        int firstGroup = unsigned.Length - GroupDigits - 1;
        return firstGroup is >= 1 and <= GroupDigits
            && unsigned[0] != '0'
            && unsigned[firstGroup] == mark
            && !unsigned[^GroupDigits..].ContainsAnyExceptInRange('0', '9');
    }

    private Sighting? FirstBesideBare(Func<ColumnEvidence, Sighting?> seen) =>
        columns.Where(column => column.HasBare).Select(seen).FirstOrDefault(sighting => sighting is not null);

    private void NoteWhileUnsure(ReadOnlySpan<char> cell, long line, int column)
    {
        while (columns.Count <= column)
        {
            columns.Add(new ColumnEvidence());
        }

        ColumnEvidence ofColumn = columns[column];
        if (!cell.Contains('.'))
        {
            ofColumn.HasBare |= cell.Length <= GroupDigits;
        }
        else if (separator is null || !CouldBeThousands(cell, mark: '.'))
        {
            SurePoint = new Sighting(cell.ToString(), line);
        }
        else
        {
            ofColumn.Doubtful ??= new Sighting(cell.ToString(), line);
            ofColumn.Padded ??= cell[^1] == '0' ? new Sighting(cell.ToString(), line) : null;
            DoubtfulPoint ??= ofColumn.Doubtful;
        }
    }

    private sealed class ColumnEvidence
    {
        public bool HasBare { get; set; }

        public Sighting? Doubtful { get; set; }

        public Sighting? Padded { get; set; }
    }
}
