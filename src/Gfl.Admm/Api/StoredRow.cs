namespace Gfl.Admm;

/// <summary>
/// Where a row of an <see cref="AttributeTable"/> lies. Rows lie in shared pages, so a table may pass 2^31 entries.
/// Dense rows share one list of all columns.
/// </summary>
internal readonly record struct StoredRow(
    double[] ValuePage,
    int[] ColumnPage,
    int ValueStart,
    int ColumnStart,
    int Length
);
