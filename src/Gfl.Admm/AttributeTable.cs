namespace Gfl.Admm;

/// <summary>
/// An immutable table with one row of numbers for each node. NaN marks a missing value. Rows that are mostly zero
/// are stored sparse, however they were given.
/// </summary>
public sealed class AttributeTable
{
    private readonly StoredRow[] rows;

    internal AttributeTable(string[] names, StoredRow[] rows, long missing)
    {
        this.rows = rows;
        Names = Array.AsReadOnly(names);
        MissingValues = missing;
    }

    /// <summary>The number of nodes.</summary>
    public int Rows => rows.Length;

    /// <summary>The number of attributes.</summary>
    public int Columns => Names.Count;

    /// <summary>The names of the attributes.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>How many values are NaN.</summary>
    public long MissingValues { get; }

    /// <summary>The entries that take up memory.</summary>
    internal long StoredValues => rows.Sum(row => (long)row.Length);

    /// <summary>
    /// Copies a row-major matrix. Use <see cref="AttributeTableBuilder"/> for sparse or very large data.
    /// </summary>
    /// <param name="values">[node][attribute].</param>
    /// <param name="columns">The number of attributes.</param>
    /// <param name="names">Their names, or null to number them from 1.</param>
    /// <exception cref="InputException">A value is infinite, or the sizes do not agree.</exception>
    public static AttributeTable FromRows(ReadOnlySpan<double> values, int columns, IEnumerable<string>? names = null)
    {
        Require.That(
            columns >= 1 && values.Length % columns == 0,
            $"{values.Length} values do not make rows of {columns}"
        );
        names ??= Enumerable.Range(1, columns).Select(column => $"{column}");
        var builder = new AttributeTableBuilder(names);
        for (int start = 0; start < values.Length; start += columns)
        {
            builder.AddRow(values.Slice(start, columns));
        }

        return builder.Build();
    }

    /// <summary>A row as its stored entries. Every other entry is zero.</summary>
    /// <param name="row">The node.</param>
    /// <param name="columns">The column of each entry, rising.</param>
    /// <returns>The value of each entry.</returns>
    public ReadOnlySpan<double> GetRow(int row, out ReadOnlySpan<int> columns)
    {
        StoredRow stored = rows[row];
        columns = stored.ColumnPage.AsSpan(stored.ColumnStart, stored.Length);
        return stored.ValuePage.AsSpan(stored.ValueStart, stored.Length);
    }

    /// <summary>Writes out a whole row, zeros included.</summary>
    /// <param name="row">The node.</param>
    /// <param name="target">Room for <see cref="Columns"/> values.</param>
    [MethodImpl(AggressiveOptimization)]
    public void CopyRow(int row, Span<double> target)
    {
        ReadOnlySpan<double> values = GetRow(row, out ReadOnlySpan<int> columns);
        target[..Columns].Clear();
        for (int entry = 0; entry < values.Length; entry++)
        {
            target[columns[entry]] = values[entry];
        }
    }
}
