using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Formats;

/// <summary>A file of rows and columns, which can be attributes, an edge list, an adjacency matrix or coordinates.</summary>
internal abstract class TabularFile(string path, ReadContext context) : DataFile(path, context)
{
    /// <summary>True where the format itself names the columns.</summary>
    protected virtual bool? HasHeader => null;

    public override TableWithIds ReadTable(TableRequest request) =>
        WithRows(rows => TableReader.Read(rows, request with { HasHeader = HasHeader ?? request.HasHeader }));

    public override EdgeSet ReadEdges() =>
        WithRows(rows =>
            AdjacencyReader.Recognises(rows)
                ? AdjacencyReader.Read(rows, Context.Request.Table.Decimal)
                : EdgeListReader.Read(rows, Context.Request.Weighted, Context.Request.Table.Decimal, Context.Warnings)
        );

    public override Places ReadPlaces(NodeIds? knownIds) =>
        WithRows(rows =>
            CoordinateReader.Read(
                rows,
                new()
                {
                    KnownIds = knownIds,
                    HasHeader = HasHeader,
                    Decimal = Context.Request.Table.Decimal,
                    GroupColumn = Context.Request.Table.GroupColumn,
                }
            )
        );

    protected abstract T WithRows<T>(Func<Rows, T> read);
}

/// <summary>CSV and its relatives.</summary>
internal sealed class DelimitedFile(string path, ReadContext context) : TabularFile(path, context)
{
    protected override T WithRows<T>(Func<Rows, T> read) =>
        Rows.ReadText(Path, Context.Warnings, read, Context.Cancellation);
}
