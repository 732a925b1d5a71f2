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
        Columns = names.Length;
        MissingValues = missing;
    }

    /// <summary>The number of nodes.</summary>
    public int Rows => rows.Length;

    /// <summary>The number of attributes.</summary>
    public int Columns { get; }

    /// <summary>The names of the attributes.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>How many values are NaN.</summary>
    public long MissingValues { get; }

    /// <summary>The batch of each node, or empty if there are none. See <see cref="WithBatches"/>.</summary>
    public IReadOnlyList<string> Batches { get; private init; } = [];

    /// <summary>The text columns that <see cref="WithCategories"/> has turned into attributes.</summary>
    internal string[] Categorical { get; private init; } = [];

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

    /// <summary>
    /// The same table in batches, such as slides, donors or years. A fit then finds one set of clusters for all,
    /// and estimates how each is shifted and scaled.
    /// </summary>
    /// <param name="batches">The name of each node's batch.</param>
    /// <exception cref="InputException">There is not one for each node.</exception>
    public AttributeTable WithBatches(IEnumerable<string> batches)
    {
        string[] given = OneForEachRow(batches, "batches");
        return new AttributeTable([.. Names], rows, MissingValues) { Batches = given, Categorical = Categorical };
    }

    /// <summary>
    /// The table with a further attribute of 0 or 1 for each value of a text column, named column=value.
    /// </summary>
    /// <param name="column">Its name.</param>
    /// <param name="values">Of each node, with at most 100 distinct ones. An empty one is missing.</param>
    /// <exception cref="InputException">There is not one for each node, or there are too many kinds.</exception>
    public AttributeTable WithCategories(string column, IEnumerable<string> values)
    {
        AttributeTable wider = Categories.Append(this, column, OneForEachRow(values, $"values of '{column}'"));
        return new AttributeTable([.. wider.Names], wider.rows, wider.MissingValues)
        {
            Batches = Batches,
            Categorical = [.. Categorical, column],
        };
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
        long missing = MissingValues == 0 ? 0 : chosen.Sum(node => (long)GetRow(node, out _).Count(double.NaN));
        return new AttributeTable([.. Names], Array.ConvertAll(chosen, node => rows[node]), missing)
        {
            Batches = Batches.Count == 0 ? [] : Array.ConvertAll(chosen, node => Batches[node]),
            Categorical = Categorical,
        };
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

    internal AttributeTable WithoutBatches() => new([.. Names], rows, MissingValues) { Categorical = Categorical };

    private string[] OneForEachRow(IEnumerable<string> texts, string what)
    {
        string[] given = [.. texts];
        Require.That(given.Length == Rows, $"got {given.Length} {what} for {Rows} nodes");
        Require.That(Array.TrueForAll(given, text => text is not null), $"one of the {what} is null");
        return given;
    }
}
