namespace Gfl.Admm.Features;

internal static class ColumnMatch
{
    /// <summary>The table with the training columns, found by name. A repeated name matches its occurrences in order.</summary>
    public static AttributeTable Reorder(AttributeTable table, string[] names, IEnumerable<int> needed)
    {
        if (table.Names.SequenceEqual(names))
        {
            return table;
        }

        Dictionary<string, Queue<int>> places = Enumerable
            .Range(0, table.Columns)
            .GroupBy(column => table.Names[column])
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        int[] sources = Array.ConvertAll(names, name =>
            places.TryGetValue(name, out Queue<int>? left) && left.TryDequeue(out int column) ? column : -1
        );
        string[] absent = [.. needed.Where(column => sources[column] < 0).Select(column => names[column])];
        Require.That(
            absent.Length == 0,
            $"the attributes lack columns that the model was fitted on: {Wording.List(absent)}"
        );

        var builder = new AttributeTableBuilder(names);
        double[] given = new double[table.Columns],
            reordered = new double[names.Length];
        for (int row = 0; row < table.Rows; row++)
        {
            table.CopyRow(row, given);
            for (int column = 0; column < names.Length; column++)
            {
                reordered[column] = sources[column] < 0 ? 0 : given[sources[column]];
            }

            builder.AddRow(reordered);
        }

        return builder.Build();
    }
}
