namespace Gfl.Admm;

/// <summary>Builds an <see cref="AttributeTable"/> row by row, without a second copy of the data.</summary>
public sealed class AttributeTableBuilder
{
    private const int LargestPage = 1 << 20;

    private readonly string[] names;
    private readonly int[] allColumns;
    private readonly List<AttributeTable.StoredRow> rows = [];
    private double[] valuePage = [];
    private int[] columnPage = [];
    private int valuesUsed;
    private int columnsUsed;
    private long missing;

    /// <summary>Starts an empty table.</summary>
    /// <param name="names">The names of the attributes.</param>
    public AttributeTableBuilder(IEnumerable<string> names)
    {
        this.names = [.. names];
        allColumns = [.. Enumerable.Range(0, this.names.Length)];
    }

    /// <summary>Appends a node's values.</summary>
    /// <param name="values">One for each attribute; NaN where missing.</param>
    /// <exception cref="InputException">A value is infinite, or the length is wrong.</exception>
    public void AddRow(ReadOnlySpan<double> values) => AddRow(allColumns, values);

    /// <summary>Appends a node's non-zero values.</summary>
    /// <param name="columns">Their columns, strictly rising.</param>
    /// <param name="values">One for each of those columns; NaN where missing.</param>
    /// <exception cref="InputException">A value is infinite, or the columns are out of order or range.</exception>
    [MethodImpl(AggressiveOptimization)]
    public void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        int nonZero = Check(columns, values);
        bool dense = 2L * nonZero > names.Length;
        int length = dense ? names.Length : nonZero;
        Span<double> storedValues = Reserve(ref valuePage, ref valuesUsed, length);
        Span<int> storedColumns = Reserve(ref columnPage, ref columnsUsed, dense ? 0 : length);
        for (int entry = 0, next = 0; entry < values.Length; entry++)
        {
            if (dense)
            {
                storedValues[columns[entry]] = values[entry];
            }
            else if (values[entry] != 0)
            {
                storedValues[next] = values[entry];
                storedColumns[next++] = columns[entry];
            }
        }

        rows.Add(
            new(
                valuePage,
                dense ? allColumns : columnPage,
                valuesUsed - length,
                dense ? 0 : columnsUsed - length,
                length
            )
        );
    }

    /// <summary>The table of the rows added so far.</summary>
    public AttributeTable Build() => new(names, [.. rows], missing);

    private static Span<T> Reserve<T>(ref T[] page, ref int used, int length)
    {
        if (length > page.Length - used)
        {
            (page, used) = (new T[Math.Max(length, Math.Min(LargestPage, 4L * (page.Length + length)))], 0);
        }

        used += length;
        return page.AsSpan(used - length, length);
    }

    [MethodImpl(AggressiveOptimization)]
    private int Check(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        if (columns.Length != values.Length)
        {
            throw new InputException($"row {rows.Count} has {values.Length} values for {columns.Length} columns");
        }

        int nonZero = 0,
            absent = 0;
        for (int entry = 0, previous = -1; entry < values.Length; previous = columns[entry++])
        {
            if (columns[entry] <= previous || columns[entry] >= names.Length || double.IsInfinity(values[entry]))
            {
                throw new InputException(
                    $"row {rows.Count} has {values[entry]} in column {columns[entry]}: values must be finite or NaN, and columns must rise from 0 to at most {names.Length - 1}"
                );
            }

            nonZero += values[entry] != 0 ? 1 : 0;
            absent += double.IsNaN(values[entry]) ? 1 : 0;
        }

        missing += absent;
        return nonZero;
    }
}
