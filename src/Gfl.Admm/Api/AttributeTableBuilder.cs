namespace Gfl.Admm;

/// <summary>Builds an <see cref="AttributeTable"/> row by row, without a second copy of the data.</summary>
public sealed class AttributeTableBuilder
{
    private readonly string[] names;
    private readonly int[] allColumns;
    private readonly List<StoredRow> rows = [];
    private readonly Pages<double> valuePages = new();
    private readonly Pages<int> columnPages = new();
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
        EntryCounts counts = CheckAndCount(columns, values);
        bool mostlyNonZero = 2L * counts.NonZero > names.Length;
        rows.Add(mostlyNonZero ? StoreDense(columns, values) : StoreSparse(columns, values, counts.NonZero));
        missing += counts.Missing;
    }

    /// <summary>The table of the rows added so far.</summary>
    public AttributeTable Build() => new(names, [.. rows], missing);

    [MethodImpl(AggressiveOptimization)]
    private EntryCounts CheckAndCount(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        if (columns.Length != values.Length)
        {
            throw new InputException($"row {rows.Count} has {values.Length} values for {columns.Length} columns");
        }

        int nonZero = 0;
        int absent = 0;
        int previousColumn = -1;
        for (int entry = 0; entry < values.Length; entry++)
        {
            int column = columns[entry];
            double value = values[entry];
            if (column <= previousColumn || column >= names.Length || double.IsInfinity(value))
            {
                throw BadEntry(column, value);
            }

            nonZero += value != 0 ? 1 : 0;
            absent += double.IsNaN(value) ? 1 : 0;
            previousColumn = column;
        }

        return new EntryCounts(nonZero, absent);
    }

    private InputException BadEntry(int column, double value)
    {
        return new InputException(
            $"row {rows.Count} has {value} in column {column}: values must be finite or NaN, "
                + $"and columns must rise from 0 to at most {names.Length - 1}"
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private StoredRow StoreDense(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        int start = valuePages.Reserve(names.Length);
        Span<double> stored = valuePages.Current.AsSpan(start, names.Length);
        for (int entry = 0; entry < values.Length; entry++)
        {
            stored[columns[entry]] = values[entry];
        }

        return new StoredRow(valuePages.Current, allColumns, start, ColumnStart: 0, names.Length);
    }

    [MethodImpl(AggressiveOptimization)]
    private StoredRow StoreSparse(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, int nonZero)
    {
        int valueStart = valuePages.Reserve(nonZero);
        int columnStart = columnPages.Reserve(nonZero);
        Span<double> storedValues = valuePages.Current.AsSpan(valueStart, nonZero);
        Span<int> storedColumns = columnPages.Current.AsSpan(columnStart, nonZero);
        int next = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (values[entry] != 0)
            {
                storedValues[next] = values[entry];
                storedColumns[next] = columns[entry];
                next++;
            }
        }

        return new StoredRow(valuePages.Current, columnPages.Current, valueStart, columnStart, nonZero);
    }

    private readonly record struct EntryCounts(int NonZero, int Missing);

    /// <summary>Hands out zeroed runs of a page, and starts a larger page when one is full.</summary>
    private sealed class Pages<T>
        where T : unmanaged
    {
        private const int LargestPage = 1 << 22;
        private const long Growth = 4;

        private int used;

        public T[] Current { get; private set; } = [];

        /// <summary>Returns where the run starts in <see cref="Current"/>.</summary>
        public int Reserve(int length)
        {
            if (length > Current.Length - used)
            {
                long grown = Math.Min(LargestPage, Growth * (Current.Length + length));
                Current = HugePages.Zeros<T>((int)Math.Max(length, grown));
                used = 0;
            }

            int start = used;
            used += length;
            return start;
        }
    }
}
