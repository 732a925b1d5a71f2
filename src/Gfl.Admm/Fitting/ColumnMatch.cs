namespace Gfl.Admm.Fitting;

/// <summary>Lines up a new table's columns with those that a model was fitted on.</summary>
internal static class ColumnMatch
{
    private const int Absent = -1;

    /// <summary>
    /// The table with the training columns, found by name. One that is absent is all zeros if it is not needed, or
    /// stands for a category that no new node has.
    /// </summary>
    public static AttributeTable Reorder(AttributeTable table, string[] names, IEnumerable<int> needed)
    {
        if (table.Names.SequenceEqual(names))
        {
            return table;
        }

        int[] sources = FindColumns(table, names);
        IEnumerable<string> absent = needed.Where(column => sources[column] == Absent).Select(column => names[column]);
        string[] lacking = [.. absent.Where(name => !Categories.IsIndicator(table, name))];
        Require.That(
            lacking.Length == 0,
            $"the attributes lack columns that the model was fitted on: {Wording.List(lacking)}"
        );
        AttributeTable reordered = CopyColumns(table, names, sources);
        return table.Batches.Count == 0 ? reordered : reordered.WithBatches(table.Batches);
    }

    /// <summary>The table's column for each name. A repeated name matches its occurrences in order.</summary>
    private static int[] FindColumns(AttributeTable table, string[] names)
    {
        Dictionary<string, Queue<int>> unclaimed = [];
        for (int column = 0; column < table.Columns; column++)
        {
            string name = table.Names[column];
            unclaimed.TryAdd(name, new Queue<int>());
            unclaimed[name].Enqueue(column);
        }

        int[] sources = new int[names.Length];
        for (int column = 0; column < names.Length; column++)
        {
            Queue<int>? candidates = unclaimed.GetValueOrDefault(names[column]);
            sources[column] = candidates is { Count: > 0 } ? candidates.Dequeue() : Absent;
        }

        return sources;
    }

    private static AttributeTable CopyColumns(AttributeTable table, string[] names, int[] sources)
    {
        var builder = new AttributeTableBuilder(names);
        double[] given = new double[table.Columns];
        double[] reordered = new double[names.Length];
        for (int row = 0; row < table.Rows; row++)
        {
            table.CopyRow(row, given);
            for (int column = 0; column < names.Length; column++)
            {
                reordered[column] = sources[column] == Absent ? 0 : given[sources[column]];
            }

            builder.AddRow(reordered);
        }

        return builder.Build();
    }
}
