namespace Gfl.IO.Tables;

/// <summary>The numeric columns of a file, with a row for each node.</summary>
internal sealed record NodeTable(string Path, AttributeTable Values)
{
    /// <summary>The name of the column that gave the ids.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The columns that hold text.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>The side columns, and the text columns with few values.</summary>
    public Annotations Annotations { get; init; } = [];

    /// <summary>The annotation that the file itself says tells its slides apart.</summary>
    public string? SlideColumn { get; init; }

    /// <summary>By a column's name, the gene symbol that people know it by.</summary>
    public IReadOnlyDictionary<string, string> Symbols { get; init; } = new Dictionary<string, string>();

    /// <summary>A matrix that is all numbers, less the columns that the request leaves out.</summary>
    public static NodeTable OfMatrix(string path, AttributeTable values, TableRequest request)
    {
        int[] chosen = request.Choose(path, [.. values.Names]);
        return new NodeTable(path, TableShapes.Select(values, chosen));
    }

    public string[] ForPeople(IEnumerable<string> names) =>
        [.. names.Select(name => Symbols.GetValueOrDefault(name, name))];
}
