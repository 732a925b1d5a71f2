namespace Gfl.Admm;

/// <summary>Builds an <see cref="AttributeTable"/> row by row, without a second copy of the data.</summary>
public sealed class AttributeTableBuilder
{
    private readonly string[] names;
    private readonly RowFormatter formatter;
    private readonly List<StoredRow> rows = [];
    private readonly Pages<double> valuePages = new();
    private readonly Pages<int> columnPages = new();
    private long missing;

    /// <summary>Starts an empty table.</summary>
    /// <param name="names">The names of the attributes.</param>
    public AttributeTableBuilder(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        this.names = [.. names];
        formatter = new RowFormatter(this.names.Length);
    }

    /// <summary>Appends a node's values.</summary>
    /// <param name="values">One for each attribute; NaN where missing.</param>
    /// <exception cref="InputException">A value is infinite, or the length is wrong.</exception>
    public void AddRow(ReadOnlySpan<double> values) => AddRow(formatter.AllColumns, values);

    /// <summary>Appends a node's non-zero values.</summary>
    /// <param name="columns">Their columns, strictly rising.</param>
    /// <param name="values">One for each of those columns; NaN where missing.</param>
    /// <exception cref="InputException">A value is infinite, or the columns are out of order or range.</exception>
    public void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        missing += formatter.Validate(rows.Count, columns, values);
        ArraySegment<double> stored = valuePages.Append(formatter.Format(columns, values, out columns));
        rows.Add(
            new StoredRow(stored, stored.Count == names.Length ? formatter.AllColumns : columnPages.Append(columns))
        );
    }

    /// <summary>The table of the rows added so far.</summary>
    public AttributeTable Build()
    {
        StoredRow[] built = [.. rows];
        return new AttributeTable(names, built.Length, Read, missing);

        ReadOnlySpan<double> Read(int row, out ReadOnlySpan<int> columns)
        {
            columns = built[row].Columns;
            return built[row].Values;
        }
    }

    private readonly record struct StoredRow(ArraySegment<double> Values, ArraySegment<int> Columns);

    /// <summary>Rows lie in shared pages of growing size, so a table may pass 2^31 entries.</summary>
    private sealed class Pages<T>
        where T : unmanaged
    {
        private const int LargestPage = 1 << 22;
        private const long Growth = 4;

        private T[] current = [];
        private int used;

        public ArraySegment<T> Append(ReadOnlySpan<T> values)
        {
            if (values.Length > current.Length - used)
            {
                long grown = Math.Min(LargestPage, Growth * (current.Length + values.Length));
                current = HugePages.Unset<T>((int)Math.Max(values.Length, grown));
                used = 0;
            }

            var run = new ArraySegment<T>(current, used, values.Length);
            values.CopyTo(run);
            used += values.Length;
            return run;
        }
    }
}
