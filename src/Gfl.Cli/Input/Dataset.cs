namespace Gfl.Cli.Input;

/// <summary>Input that is ready to fit. Node i is row i of the table, and place i.</summary>
/// <param name="Ids">What each node is called in the output.</param>
/// <param name="Graph">The edges between the rows.</param>
/// <param name="GraphSource">Where the edges came from, for people.</param>
/// <param name="Table">The attributes, and what reading them found.</param>
/// <param name="Places">Null when there are no coordinates.</param>
/// <param name="Notices">What was guessed or left out.</param>
internal sealed record Dataset(
    IReadOnlyList<string> Ids,
    Graph Graph,
    string GraphSource,
    NodeTable Table,
    Places? Places,
    IReadOnlyList<Notice> Notices
)
{
    public AttributeTable Attributes => Table.Values;

    /// <summary>What the files left open, and how it was settled.</summary>
    public IReadOnlyList<Decision> Decisions { get; init; } = [];

    /// <summary>The names of the attributes as people know them.</summary>
    public string[] ShownNames => Table.ForPeople(Attributes.Names);

    /// <summary>Over all shards.</summary>
    public long MissingValues { get; init; }

    /// <summary>The sample of each node, or without several its batch. Null if there is neither.</summary>
    public IReadOnlyList<string>? Samples { get; init; }

    /// <summary>Each node's value in the column of --min-sum.</summary>
    public double[]? Amounts { get; init; }

    /// <summary>
    /// Each node's row of the input, from 0, with samples end to end. Null if no row was dropped or moved.
    /// </summary>
    public int[]? SourceRows { get; init; }

    public FitOptions WithAmounts(FitOptions options) =>
        options.MinSum is MinimumSum sum ? options with { MinSum = sum with { Amounts = [.. Amounts!] } } : options;

    /// <summary>These rows in this order, with the edges among them.</summary>
    public Dataset Select(int[] rows)
    {
        AttributeTable values = Attributes.SelectRows(rows);
        return this with
        {
            Ids = Array.ConvertAll(rows, row => Ids[row]),
            SourceRows = Array.ConvertAll(rows, row => SourceRows?[row] ?? row),
            Graph = Graph.Subgraph(rows),
            Table = Table with { Values = values, Annotations = Table.Annotations.OfRows(rows) },
            Places = Places?.Select(rows),
            MissingValues = values.MissingValues,
            Samples = Samples is null ? null : Array.ConvertAll(rows, row => Samples[row]),
            Amounts = Amounts is null ? null : Array.ConvertAll(rows, row => Amounts[row]),
        };
    }
}
