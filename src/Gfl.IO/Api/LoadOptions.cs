using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Gfl.IO.Spatial;

namespace Gfl.IO;

/// <summary>
/// How to read files. What is null or empty is guessed, and <see cref="Dataset.Decisions"/> shows how.
/// </summary>
public sealed record LoadOptions
{
    /// <summary>The AnnData layer or obsm, npz array, sheet or map layer that holds the attributes.</summary>
    public string? Layer { get; init; }

    /// <summary>The column of node ids in any of the files, or "none".</summary>
    public string? IdColumn { get; init; }

    /// <summary>The only attributes to use.</summary>
    public ImmutableArray<string> Columns { get; init; } = [];

    /// <summary>Attributes to leave out.</summary>
    public ImmutableArray<string> Exclude { get; init; } = [];

    /// <summary>Text columns that become attributes, with one for each value.</summary>
    public ImmutableArray<string> Categorical { get; init; } = [];

    /// <summary>Numbers that stand for a missing attribute.</summary>
    public ImmutableArray<double> Missing { get; init; } = [];

    /// <summary>Whether the first row of the attributes holds names.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether the attributes have a column for each node.</summary>
    public bool Transpose { get; init; }

    /// <summary>
    /// For attributes with a row for each node and time: the column of the times, and then one or more of values.
    /// </summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the usual name for such a table.")]
    public ImmutableArray<string> Long { get; init; } = [];

    /// <summary>Whether files are joined in the order of their rows, even if they have ids.</summary>
    public bool ByPosition { get; init; }

    /// <summary>The decimal mark, where a file leaves it open.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The encoding of text that is not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The AnnData obsp, npz array or sheet that holds the graph.</summary>
    public string? GraphKey { get; init; }

    /// <summary>How a table or an array holds the graph.</summary>
    public EdgeLayout? GraphLayout { get; init; }

    /// <summary>Whether the first row of the graph holds names.</summary>
    public bool? GraphHeader { get; init; }

    /// <summary>The columns of an edge list: the source, the target and perhaps the weight.</summary>
    public ImmutableArray<string> EdgeColumns { get; init; } = [];

    /// <summary>True to take an edge's number as its weight whatever it is called, and false to take none.</summary>
    public bool? Weighted { get; init; }

    /// <summary>Whether input without any graph is read as nodes without edges, as for a prediction.</summary>
    public bool GraphIsOptional { get; init; }

    /// <summary>The AnnData obsm, npz array, sheet or map layer that holds the coordinates.</summary>
    public string? CoordinateKey { get; init; }

    /// <summary>The columns of x, and perhaps y and z.</summary>
    public ImmutableArray<string> CoordinateColumns { get; init; } = [];

    /// <summary>Whether the first row of the coordinates holds names.</summary>
    public bool? CoordinateHeader { get; init; }

    /// <summary>Whether the coordinates are longitude and latitude.</summary>
    public bool? Degrees { get; init; }

    /// <summary>How many nearest points each is joined to, where the graph is built. The default is 6.</summary>
    public int? Neighbors { get; init; }

    /// <summary>When polygons are joined. The default is <see cref="Contiguity.Queen"/>.</summary>
    public Contiguity? Contiguity { get; init; }

    /// <summary>The column within whose values neighbours are found, or "none".</summary>
    public string? GroupColumn { get; init; }

    /// <summary>The column with each node's batch. By default, each of several samples is one.</summary>
    public string? BatchColumn { get; init; }

    /// <summary>Whether several samples are loaded without batches.</summary>
    public bool Pool { get; init; }

    /// <summary>A file that lists the only nodes to use.</summary>
    public string? Subset { get; init; }

    /// <summary>Keeps the rows with these values, in a column of the subset or else of the attributes.</summary>
    public (string Column, ImmutableArray<string> Values)? Where { get; init; }

    /// <summary>Whether an option says where the coordinates are, and so that they are wanted.</summary>
    internal bool NamesCoordinates => CoordinateKey is not null || CoordinateColumns.Length > 0;

    internal bool BuildsGraph => Neighbors is not null || Contiguity is not null || GroupColumn is not null;

    internal bool KeepsAllRows => Subset is null && Where is null;

    /// <summary>Only a list has columns to name.</summary>
    internal EdgeLayout? Layout => GraphLayout ?? (EdgeColumns.Length > 0 ? EdgeLayout.List : null);

    internal void Validate()
    {
        ImmutableArray<string>[] lists =
        [
            Columns,
            Exclude,
            Categorical,
            Long,
            EdgeColumns,
            CoordinateColumns,
            Where?.Values ?? [],
        ];
        if (Missing.IsDefault || lists.Any(list => list.IsDefault))
        {
            throw new InputException("a list in the options is uninitialised");
        }

        if (EdgeColumns.Length is not (0 or 2 or 3))
        {
            throw new InputException($"LoadOptions.EdgeColumns takes 2 or 3 names, but got {EdgeColumns.Length}");
        }

        if (Long.Length == 1 || Long.Distinct().Count() < Long.Length || (Long.Length > 0 && Transpose))
        {
            throw new InputException(
                "LoadOptions.Long takes a column of times and others of values, "
                    + "and cannot go with LoadOptions.Transpose"
            );
        }

        if (CoordinateColumns.Length > NodeCoordinates.MaxDimensions)
        {
            throw new InputException(
                $"LoadOptions.CoordinateColumns takes 1 to {NodeCoordinates.MaxDimensions} names, "
                    + $"but got {CoordinateColumns.Length}"
            );
        }

        if (Pool && BatchColumn is not null)
        {
            throw new InputException(
                "LoadOptions.Pool fits without batches, so it cannot go with LoadOptions.BatchColumn"
            );
        }
    }
}

/// <summary>How a table or an array holds a graph.</summary>
public enum EdgeLayout
{
    /// <summary>A row for each edge.</summary>
    List,

    /// <summary>A row of sources, a row of targets, and perhaps a row of weights.</summary>
    Rows,

    /// <summary>An adjacency matrix.</summary>
    Matrix,
}

/// <summary>When two polygons count as neighbours.</summary>
public enum Contiguity
{
    /// <summary>They share a point.</summary>
    Queen,

    /// <summary>They share a stretch of border.</summary>
    Rook,
}

/// <summary>What stands between a number's whole part and its decimals.</summary>
public enum DecimalMark
{
    /// <summary>As in 1.5.</summary>
    Point,

    /// <summary>As in 1,5.</summary>
    Comma,
}
