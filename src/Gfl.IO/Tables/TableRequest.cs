namespace Gfl.IO.Tables;

/// <summary>Which columns of a table of nodes to read, and as what.</summary>
internal sealed record TableRequest
{
    /// <summary>The columns to use, or empty for all.</summary>
    public string[] Columns { get; init; } = [];

    public string[] Exclude { get; init; } = [];

    /// <summary>The columns to read in place of those that <see cref="Columns"/> names.</summary>
    public int[]? Only { get; init; }

    /// <summary>The columns that hold ids or coordinates.</summary>
    public int[] Reserved { get; init; } = [];

    /// <summary>Without ids, a row of empty cells is a node, or every later one would shift.</summary>
    public bool KeepsEmptyRows { get; init; }

    /// <summary>Columns to keep among the annotations, not the attributes, if the table has them.</summary>
    public string[] SideColumns { get; init; } = [];

    /// <summary>The side column that holds numbers, whose decimal mark is the table's.</summary>
    public string? AmountColumn { get; init; }

    /// <summary>The side columns in which a word for a missing value, such as NA, is to be left empty.</summary>
    public string[] CategoryColumns { get; init; } = [];

    /// <summary>Whether side columns will give attributes, so that the table needs no others.</summary>
    public bool MayLackNumbers { get; init; }

    /// <summary>Under MPI, the rows of other ranks are checked but left empty.</summary>
    public IShards? Shards { get; init; }

    public bool NamesColumns => Columns.Length > 0;

    public bool Keeps(int row) => Shards is null || row % Shards.Count == Shards.Index;

    public int[] FindSideColumns(string[] header) =>
        [.. SideColumns.Select(name => ColumnNames.FindInAnyCase(header, name)).Where(column => column >= 0)];

    /// <summary>
    /// The columns that LoadOptions.Columns and LoadOptions.Exclude leave, and the side columns, in the table's order.
    /// </summary>
    public int[] Choose(string path, string[] header)
    {
        IEnumerable<int> excluded = FindAll(path, header, Exclude, "LoadOptions.Exclude");
        IEnumerable<string> ofValues = Columns.Except(SideColumns, StringComparer.OrdinalIgnoreCase);
        IEnumerable<int>? named = Only
            ?? (NamesColumns ? FindAll(path, header, ofValues, "LoadOptions.Columns") : null);
        IEnumerable<int> wanted = named?.Concat(FindSideColumns(header)) ?? Enumerable.Range(0, header.Length);
        return [.. wanted.Except(excluded).Except(Reserved).Order()];
    }

    /// <summary>A name that the header repeats stands for all of those columns.</summary>
    private static IEnumerable<int> FindAll(string path, string[] header, IEnumerable<string> names, string option)
    {
        HashSet<string> found = [.. names.Select(name => header[ColumnNames.Require(path, header, name, option)])];
        return Enumerable.Range(0, header.Length).Where(column => found.Contains(header[column]));
    }
}
