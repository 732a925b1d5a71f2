namespace Gfl.Admm;

/// <summary>Builds an <see cref="AttributeTable"/> row by row, without a second copy of the data.</summary>
public sealed class AttributeTableBuilder
{
    private readonly string[] names;
    private readonly RowFormatter formatter;
    private readonly PackedRows rows;
    private long missing;

    /// <summary>Starts an empty table.</summary>
    /// <param name="names">The names of the attributes.</param>
    public AttributeTableBuilder(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        this.names = [.. names];
        formatter = new RowFormatter(this.names.Length);
        rows = new PackedRows(formatter.AllColumns);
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
        ReadOnlySpan<double> stored = formatter.Format(columns, values, out ReadOnlySpan<int> storedColumns);
        rows.Add(storedColumns, stored);
    }

    /// <summary>The table of the rows added so far.</summary>
    public AttributeTable Build() =>
        new(names, rows.Count, rows.Read, missing) { StoredValues = rows.Values, StoredBytes = rows.Bytes };
}
