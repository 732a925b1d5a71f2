using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO;

/// <summary>Input that is ready to fit. Node i of the graph is row i of the attributes.</summary>
public sealed record Dataset
{
    internal Dataset(IReadOnlyList<string> ids, Graph graph, string graphSource, NodeTable table)
    {
        Ids = ids;
        Graph = graph;
        GraphSource = graphSource;
        Table = table;
    }

    /// <summary>What each node is called in its file.</summary>
    public IReadOnlyList<string> Ids { get; internal init; }

    /// <summary>The edges between the rows.</summary>
    public Graph Graph { get; internal init; }

    /// <summary>The attributes, in batches if there are several samples or a column names them.</summary>
    public AttributeTable Attributes => Table.Values;

    /// <summary>What was guessed or left out, and what may be wrong. Show these to your users.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>Where the edges came from, for people.</summary>
    internal string GraphSource { get; }

    /// <summary>The attributes, and what reading them found.</summary>
    internal NodeTable Table { get; init; }

    /// <summary>Null when there are none.</summary>
    internal NodeCoordinates? Coordinates { get; init; }

    /// <summary>What the files left open, and how it was settled.</summary>
    public IReadOnlyList<Decision> Decisions { get; internal init; } = [];

    /// <summary>The names of the attributes as people know them.</summary>
    internal string[] ShownNames => Table.ForPeople(Attributes.Names);

    /// <summary>Over all shards.</summary>
    internal long MissingValues { get; init; }

    /// <summary>The sample of each node, or without several its batch. Null if there is neither.</summary>
    public IReadOnlyList<string>? Samples { get; internal init; }

    /// <summary>Each node's value in the column of FitOptions.MinSum.</summary>
    internal double[]? Amounts { get; init; }

    /// <summary>
    /// Each node's row of the input, from 0, with samples end to end. Null if no row was dropped or moved.
    /// </summary>
    internal int[]? SourceRows { get; init; }

    /// <summary>A node's point, or the centroid of its shape. Empty if the files have no coordinates.</summary>
    /// <param name="node">Its number.</param>
    public ReadOnlySpan<double> CoordinatesOf(int node) => Coordinates is null ? [] : Coordinates.PointOf(node);

    internal FitOptions WithAmounts(FitOptions options) =>
        options.MinSum is MinimumSum sum ? options with { MinSum = sum with { Amounts = [.. Amounts!] } } : options;

    /// <summary>These rows in this order, with the edges among them.</summary>
    internal Dataset Select(int[] rows)
    {
        AttributeTable values = Attributes.SelectRows(rows);
        return this with
        {
            Ids = Array.ConvertAll(rows, row => Ids[row]),
            SourceRows = Array.ConvertAll(rows, row => SourceRows?[row] ?? row),
            Graph = Graph.Subgraph(rows),
            Table = Table with { Values = values, Annotations = Table.Annotations.OfRows(rows) },
            Coordinates = Coordinates?.Select(rows),
            MissingValues = values.MissingValues,
            Samples = Samples is null ? null : Array.ConvertAll(rows, row => Samples[row]),
            Amounts = Amounts is null ? null : Array.ConvertAll(rows, row => Amounts[row]),
        };
    }
}
