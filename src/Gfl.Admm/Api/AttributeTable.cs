using System.Numerics;

namespace Gfl.Admm;

/// <summary>
/// An immutable table with one row of numbers for each node. NaN marks a missing value. Rows that are mostly zero
/// are stored sparse, however they were given.
/// </summary>
public sealed class AttributeTable
{
    private readonly string[] names;
    private readonly RowSource source;
    private long? storedValues;
    private readonly long? storedBytes;

    internal AttributeTable(string[] names, int rows, RowSource source, long missing)
    {
        this.names = names;
        this.source = source;
        Rows = rows;
        Names = Array.AsReadOnly(names);
        MissingValues = missing;
    }

    /// <summary>Writes a new row from an old one, both whole.</summary>
    internal delegate void RowRewriter(int row, ReadOnlySpan<double> given, Span<double> rewritten);

    /// <summary>The number of nodes.</summary>
    public int Rows { get; }

    /// <summary>The number of attributes.</summary>
    public int Columns => names.Length;

    /// <summary>The names of the attributes.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>How many values are NaN.</summary>
    public long MissingValues { get; }

    /// <summary>The batch of each node, or empty if there are none. See <see cref="WithBatches"/>.</summary>
    public IReadOnlyList<string> Batches { get; private set; } = [];

    /// <summary>The text columns that <see cref="WithCategories"/> has turned into attributes.</summary>
    internal string[] Categorical { get; private set; } = [];

    /// <summary>What people call the attributes: the symbols of genes named by ids, and else the names.</summary>
    internal IReadOnlyList<string> Symbols
    {
        get => field ?? Names;
        private set;
    }

    /// <summary>The entries that take up memory.</summary>
    internal long StoredValues
    {
        get => storedValues ??= Enumerable.Range(0, Rows).Sum(row => (long)ReadRow(row, out _).Length);
        init => storedValues = value;
    }

    /// <summary>That memory, which for a borrowed table is a guess.</summary>
    internal long StoredBytes
    {
        get => storedBytes ?? (sizeof(double) * StoredValues);
        init => storedBytes = value;
    }

    /// <summary>Stops whatever pass is reading the rows. See <see cref="StoppedBy"/>.</summary>
    private CancellationToken Cancellation { get; set; }

    /// <summary>Copies a row-major matrix. <see cref="BorrowDense"/> does without the copy.</summary>
    /// <param name="values">[node][attribute].</param>
    /// <param name="columns">The number of attributes.</param>
    /// <param name="names">Their names, or null to number them from 1.</param>
    /// <exception cref="InputException">A value is infinite, or the sizes do not agree.</exception>
    public static AttributeTable FromRows(ReadOnlySpan<double> values, int columns, IEnumerable<string>? names = null)
    {
        RequireWholeRows(values.Length, columns);
        var builder = new AttributeTableBuilder(NamesOf(columns, names));
        for (int start = 0; start < values.Length; start += columns)
        {
            builder.AddRow(values.Slice(start, columns));
        }

        return builder.Build();
    }

    /// <summary>
    /// Reads a row-major matrix where it lies. The caller must not change it while the table is in use.
    /// </summary>
    /// <typeparam name="T">float or double.</typeparam>
    /// <inheritdoc cref="FromRows"/>
    public static AttributeTable BorrowDense<T>(
        ReadOnlyMemory<T> values,
        int columns,
        IEnumerable<string>? names = null
    )
        where T : struct, IFloatingPointIeee754<T>
    {
        RequireWholeRows(values.Length, columns);
        int[] all = [.. Enumerable.Range(0, columns)];
        return Borrow(
            NamesOf(columns, names),
            values.Length / columns,
            _ => all,
            row => values.Span.Slice(row * columns, columns)
        );
    }

    /// <summary>
    /// Reads compressed sparse rows where they lie. The caller must not change them while the table is in use.
    /// </summary>
    /// <typeparam name="T">float or double.</typeparam>
    /// <param name="rowStarts">Where each row's entries start, and then where the last row's end.</param>
    /// <param name="columnIndices">Of each entry, strictly rising within a row.</param>
    /// <param name="values">Of each entry.</param>
    /// <param name="columns">The number of attributes.</param>
    /// <param name="names">Their names, or null to number them from 1.</param>
    /// <exception cref="InputException">A value is infinite, or an index is out of order or range.</exception>
    public static AttributeTable BorrowCsr<T>(
        ReadOnlyMemory<int> rowStarts,
        ReadOnlyMemory<int> columnIndices,
        ReadOnlyMemory<T> values,
        int columns,
        IEnumerable<string>? names = null
    )
        where T : struct, IFloatingPointIeee754<T>
    {
        bool coverAll = rowStarts.Span is [0, .., int end] && end == values.Length && end == columnIndices.Length;
        Require.That(
            coverAll && Vectors.NeverFall(rowStarts.Span),
            $"the row starts must rise from 0 to the number of values, {values.Length}, and each value needs a column"
        );
        Range Entries(int row) => rowStarts.Span[row]..rowStarts.Span[row + 1];
        return Borrow(
            NamesOf(columns, names),
            rowStarts.Length - 1,
            row => columnIndices.Span[Entries(row)],
            row => values.Span[Entries(row)]
        );
    }

    /// <summary>
    /// The same table in batches, such as slides, donors or years. A fit then finds one set of clusters for all,
    /// and estimates how each is shifted and scaled.
    /// </summary>
    /// <param name="batches">The name of each node's batch.</param>
    /// <exception cref="InputException">There is not one for each node.</exception>
    public AttributeTable WithBatches(IEnumerable<string> batches)
    {
        ArgumentNullException.ThrowIfNull(batches);
        AttributeTable batched = Clone();
        batched.Batches = OneForEachRow(batches, "batches");
        return batched;
    }

    /// <summary>
    /// The table with a further attribute of 0 or 1 for each value of a text column, named column=value.
    /// </summary>
    /// <param name="column">Its name.</param>
    /// <param name="values">Of each node, with at most 100 distinct ones. An empty one is missing.</param>
    /// <exception cref="InputException">There is not one for each node, or there are too many kinds.</exception>
    public AttributeTable WithCategories(string column, IEnumerable<string> values)
    {
        ArgumentNullException.ThrowIfNull(column);
        ArgumentNullException.ThrowIfNull(values);
        AttributeTable wider = Categories.Append(this, column, OneForEachRow(values, $"values of '{column}'"));
        wider.Batches = Batches;
        wider.Symbols = [.. Symbols, .. wider.Names.Skip(Columns)];
        wider.Categorical = [.. Categorical, column];
        return wider;
    }

    /// <summary>
    /// Some of the rows, in the given order. With <see cref="Graph.Subgraph"/> it refits part of the data.
    /// </summary>
    /// <param name="nodes">Their numbers.</param>
    /// <exception cref="InputException">One is out of range.</exception>
    public AttributeTable SelectRows(ReadOnlySpan<int> nodes)
    {
        int[] chosen = [.. nodes];
        Require.That(chosen.All(node => node >= 0 && node < Rows), $"rows are numbered from 0 to {Rows - 1}");
        long missing = MissingValues == 0 ? 0 : chosen.Sum(node => (long)ReadRow(node, out _).Count(double.NaN));
        ReadOnlySpan<double> Read(int row, out ReadOnlySpan<int> columns) => ReadRow(chosen[row], out columns);
        return new AttributeTable(names, chosen.Length, Read, missing)
        {
            Batches = Batches.Count == 0 ? [] : Array.ConvertAll(chosen, node => Batches[node]),
            Categorical = Categorical,
            Symbols = Symbols,
        };
    }

    /// <summary>A copy of a row's stored entries. Every other entry is zero.</summary>
    /// <param name="row">The node.</param>
    /// <param name="columns">The column of each entry, rising.</param>
    /// <returns>The value of each entry.</returns>
    public ReadOnlySpan<double> GetRow(int row, out ReadOnlySpan<int> columns)
    {
        ReadOnlySpan<double> values = ReadRow(row, out ReadOnlySpan<int> stored);
        columns = stored.ToArray();
        return values.ToArray();
    }

    /// <summary>Writes out a whole row, zeros included.</summary>
    /// <param name="row">The node.</param>
    /// <param name="target">Room for <see cref="Columns"/> values.</param>
    [MethodImpl(AggressiveOptimization)]
    public void CopyRow(int row, Span<double> target)
    {
        ReadOnlySpan<double> values = ReadRow(row, out ReadOnlySpan<int> columns);
        target[..Columns].Clear();
        for (int entry = 0; entry < values.Length; entry++)
        {
            target[columns[entry]] = values[entry];
        }
    }

    /// <summary>Like <see cref="GetRow"/> without the copy: valid until the same thread reads another row.</summary>
    internal ReadOnlySpan<double> ReadRow(int row, out ReadOnlySpan<int> columns)
    {
        Cancellation.ThrowIfCancellationRequested();
        return source(row, out columns);
    }

    internal AttributeTable WithSymbols(string[] symbols)
    {
        AttributeTable known = Clone();
        known.Symbols = symbols;
        return known;
    }

    internal AttributeTable WithoutBatches()
    {
        AttributeTable unbatched = Clone();
        unbatched.Batches = [];
        return unbatched;
    }

    /// <summary>
    /// The same table, whose rows throw once the token is cancelled. That makes every pass over it stop.
    /// </summary>
    internal AttributeTable StoppedBy(CancellationToken cancellation)
    {
        AttributeTable watched = Clone();
        watched.Cancellation = cancellation;
        return watched;
    }

    /// <summary>A table of the same nodes and batches, with other values.</summary>
    internal AttributeTable Rewritten(IEnumerable<string> newNames, RowRewriter rewrite)
    {
        var builder = new AttributeTableBuilder(newNames);
        double[] given = new double[Columns];
        double[] rewritten = new double[newNames.Count()];
        for (int row = 0; row < Rows; row++)
        {
            CopyRow(row, given);
            rewrite(row, given, rewritten);
            builder.AddRow(rewritten);
        }

        AttributeTable table = builder.Build().StoppedBy(Cancellation);
        table.Batches = Batches;
        return table;
    }

    private static AttributeTable Borrow<T>(
        string[] names,
        int rows,
        Func<int, ReadOnlySpan<int>> columnsOf,
        Func<int, ReadOnlySpan<T>> valuesOf
    )
        where T : struct, IFloatingPointIeee754<T>
    {
        var formatters = new ThreadLocal<RowFormatter>(() => new RowFormatter(names.Length));
        long missing = Enumerable
            .Range(0, rows)
            .Sum(row => (long)formatters.Value!.Validate(row, columnsOf(row), valuesOf(row)));
        ReadOnlySpan<double> Read(int row, out ReadOnlySpan<int> columns) =>
            formatters.Value!.Format(columnsOf(row), valuesOf(row), out columns);
        return new AttributeTable(names, rows, Read, missing);
    }

    private static void RequireWholeRows(int values, int columns) =>
        Require.That(columns >= 1 && values % columns == 0, $"{values} values do not make rows of {columns}");

    private static string[] NamesOf(int columns, IEnumerable<string>? names)
    {
        Require.Between("the number of columns", columns, 1, Array.MaxLength);
        string[] all = [.. names ?? Enumerable.Range(1, columns).Select(column => $"{column}")];
        Require.That(all.Length == columns, $"got {all.Length} names for {columns} columns");
        return all;
    }

    private AttributeTable Clone() => (AttributeTable)MemberwiseClone();

    private string[] OneForEachRow(IEnumerable<string> texts, string what)
    {
        string[] given = [.. texts];
        Require.That(given.Length == Rows, $"got {given.Length} {what} for {Rows} nodes");
        Require.That(Array.TrueForAll(given, text => text is not null), $"one of the {what} is null");
        return given;
    }
}
