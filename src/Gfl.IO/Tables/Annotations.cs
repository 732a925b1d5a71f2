namespace Gfl.IO.Tables;

/// <summary>Columns that are kept as text, with a cell for each row. Their names match in any case.</summary>
internal sealed class Annotations() : Dictionary<string, IReadOnlyList<string>>(StringComparer.OrdinalIgnoreCase)
{
    public Annotations(IEnumerable<KeyValuePair<string, IReadOnlyList<string>>> columns)
        : this()
    {
        foreach ((string name, IReadOnlyList<string> cells) in columns)
        {
            this[name] = cells;
        }
    }

    public Annotations OfRows(int[] rows) =>
        new(
            this.Select(column =>
                KeyValuePair.Create(column.Key, (IReadOnlyList<string>)Array.ConvertAll(rows, row => column.Value[row]))
            )
        );
}
