using System.Runtime.InteropServices;

namespace Gfl.IO.Tables;

/// <summary>One row of an attribute table while it is put together, with its columns rising.</summary>
internal sealed class SparseRow
{
    private readonly List<int> columns = [];
    private readonly List<double> values = [];

    public void Add(int column, double value)
    {
        columns.Add(column);
        values.Add(value);
    }

    /// <summary>Appends the row to a table, and is then empty for the next.</summary>
    public void MoveTo(AttributeTableBuilder builder)
    {
        builder.AddRow(CollectionsMarshal.AsSpan(columns), CollectionsMarshal.AsSpan(values));
        columns.Clear();
        values.Clear();
    }
}
