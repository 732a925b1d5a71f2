using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>Rows and columns, which can be attributes, an edge list, an adjacency matrix or coordinates.</summary>
internal abstract class TabularFile(string path, ReadContext context) : DataFile(path, context)
{
    /// <summary>True where the format itself names the columns.</summary>
    protected virtual bool? HasHeader => null;

    public override TableWithIds ReadTable(TableRequest request)
    {
        TableRequest forFormat = request with { HasHeader = HasHeader ?? request.HasHeader };
        return WithRows(rows => TableReader.Read(rows, forFormat));
    }

    public override EdgeSet ReadEdges() => WithRows(ReadEdges);

    public override Places ReadPlaces(NodeIds? knownIds)
    {
        var request = new TableRequest
        {
            KnownIds = knownIds,
            HasHeader = HasHeader,
            Decimal = Context.Request.Table.Decimal,
            GroupColumn = Context.Request.Table.GroupingColumn,
        };
        return WithRows(rows => CoordinateReader.Read(rows, request));
    }

    /// <summary>Opens the file, runs a reader on its rows, and closes it.</summary>
    protected abstract T WithRows<T>(Func<Rows, T> read);

    private EdgeSet ReadEdges(Rows rows)
    {
        DecimalMark? decimalMark = Context.Request.Table.Decimal;
        return AdjacencyDetector.Recognises(rows)
            ? AdjacencyReader.Read(rows, decimalMark)
            : EdgeListReader.Read(rows, Context.Request.Weighted, decimalMark, Context.Warnings);
    }
}
