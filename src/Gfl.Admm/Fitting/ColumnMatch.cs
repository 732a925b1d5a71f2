namespace Gfl.Admm.Fitting;

/// <summary>Lines up a new table's columns with those that a model was fitted on.</summary>
internal static class ColumnMatch
{
    private const int Absent = -1;

    /// <summary>
    /// The table with the training columns, found by name, or by symbol if that finds more. One that is absent is all
    /// zeros if it is not needed, or stands for a category that no new node has.
    /// </summary>
    public static AttributeTable Reorder(AttributeTable table, PriorFit fit)
    {
        string[] names = fit.Columns;
        if (table.Names.SequenceEqual(names))
        {
            return table;
        }

        int[] byName = FindColumns(table.Names, names);
        int[] bySymbol = FindColumns(table.Symbols, fit.Symbols);
        int[] sources = bySymbol.Count(Absent) < byName.Count(Absent) ? bySymbol : byName;
        IEnumerable<int> needed = fit.Preprocessor.NeededColumns(names.Length);
        IEnumerable<string> absent = needed.Where(column => sources[column] == Absent).Select(column => names[column]);
        string[] lacking = [.. absent.Where(name => !Categories.IsIndicator(table, name))];
        Require.That(
            lacking.Length == 0,
            $"the attributes lack columns that the model was fitted on: {Wording.List(lacking)}"
        );
        return table.Rewritten(names, (_, given, reordered) =>
        {
            for (int column = 0; column < names.Length; column++)
            {
                reordered[column] = sources[column] == Absent ? 0 : given[sources[column]];
            }
        });
    }

    /// <summary>The table's column for each name. A repeated name matches its occurrences in order.</summary>
    private static int[] FindColumns(IReadOnlyList<string> ofTable, string[] names)
    {
        var unclaimed = Enumerable
            .Range(0, ofTable.Count)
            .GroupBy(column => ofTable[column])
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        return Array.ConvertAll(names, name =>
            unclaimed.GetValueOrDefault(name) is { Count: > 0 } left ? left.Dequeue() : Absent
        );
    }
}
