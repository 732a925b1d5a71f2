namespace Gfl.IO.Tables;

/// <summary>The numeric columns of a file, with a row for each node.</summary>
internal sealed record NodeTable(string Path, AttributeTable Values)
{
    /// <summary>The name of the column that gave the ids.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The columns that hold text.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>The names of further columns that an option could ask for.</summary>
    public IReadOnlyList<string> OtherColumns { get; init; } = [];

    /// <summary>The side columns, and the text columns with few values.</summary>
    public Annotations Annotations { get; init; } = [];

    /// <summary>The annotation that the file itself says tells its slides apart.</summary>
    public string? SlideColumn { get; init; }

    /// <summary>Whether those slides are samples, each of which is a batch.</summary>
    public bool SlidesAreSamples { get; init; }

    /// <summary>By a column's name, the gene symbol that people know it by.</summary>
    public IReadOnlyDictionary<string, string> Symbols { get; init; } = new Dictionary<string, string>();

    /// <summary>For a matrix that is all numbers: without the columns that the request leaves out.</summary>
    public NodeTable Choose(TableRequest request) =>
        this with
        {
            Values = TableShapes.Select(
                Values,
                GeneSymbols.Translate(request, Symbols).Choose(Path, [.. Values.Names])
            ),
        };

    /// <summary>With a column of slides that are samples.</summary>
    public NodeTable InSamples(string column, IReadOnlyList<string> samples) =>
        this with
        {
            Annotations = new Annotations(Annotations) { [column] = samples },
            SlideColumn = column,
            SlidesAreSamples = true,
        };

    public string[] ForPeople(IEnumerable<string> names) =>
        [.. names.Select(name => Symbols.GetValueOrDefault(name, name))];
}
