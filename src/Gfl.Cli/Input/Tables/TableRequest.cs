using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Tables;

/// <summary>How to read a table of nodes.</summary>
internal sealed record TableRequest
{
    public string? IdColumn { get; init; }

    /// <summary>The columns to use, or empty for all.</summary>
    public string[] Columns { get; init; } = [];

    public string[] Exclude { get; init; } = [];

    /// <summary>Null to tell from the rows.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>Null to tell from the numbers.</summary>
    public DecimalMark? Decimal { get; init; }

    /// <summary>Whether the file has a column for each node.</summary>
    public bool Transpose { get; init; }

    /// <summary>The graph's ids, which help to tell the id column and the header.</summary>
    public NodeIds? KnownIds { get; init; }

    /// <summary>Whether the graph lists every node, islands included.</summary>
    public bool KnownAreAll { get; init; }

    /// <summary>The id column that the graph's file names, to be used if the table has it.</summary>
    public string? IdHint { get; init; }

    /// <summary>A column to keep as text, if the table has it.</summary>
    public string? GroupColumn { get; init; }

    public string? BatchColumn { get; init; }

    /// <summary>The column within whose values neighbours are found.</summary>
    public string? GroupingColumn => GroupColumn ?? BatchColumn;

    /// <summary>Columns to keep among the annotations, not the attributes, if the table has them.</summary>
    public string[] SideColumns { get; init; } = [];

    /// <summary>Whether side columns will give attributes, so that the table needs no others.</summary>
    public bool MayLackNumbers { get; init; }

    /// <summary>Under MPI, the rows of other ranks are checked but left empty.</summary>
    public IShards? Shards { get; init; }

    public bool NamesColumns => Columns.Length > 0;

    public bool Keeps(int row) => Shards is null || row % Shards.Count == Shards.Index;

    public int[] FindSideColumns(string[] header) =>
        [.. SideColumns.Select(name => ColumnNames.FindInAnyCase(header, name)).Where(column => column >= 0)];

    /// <summary>The columns that --columns and --exclude leave, and the side columns, in the table's order.</summary>
    public int[] Choose(string path, string[] header)
    {
        int[] excluded = Array.ConvertAll(Exclude, name => ColumnNames.Require(path, header, name, "--exclude"));
        IEnumerable<string> ofValues = Columns.Except(SideColumns, StringComparer.OrdinalIgnoreCase);
        int[] named = [.. ofValues.Select(name => ColumnNames.Require(path, header, name, "--columns"))];
        IEnumerable<int> wanted = NamesColumns
            ? named.Concat(FindSideColumns(header))
            : Enumerable.Range(0, header.Length);
        return [.. wanted.Except(excluded).Order()];
    }
}
