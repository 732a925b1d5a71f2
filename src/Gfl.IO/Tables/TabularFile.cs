using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;

namespace Gfl.IO.Tables;

/// <summary>Rows and columns, which can be attributes, edges or coordinates.</summary>
internal abstract class TabularFile(string path, ReadContext context) : DataFile(path, context)
{
    /// <summary>By part, so that one with two roles is surveyed once and known to be the same.</summary>
    private readonly Dictionary<string, TableSource> sources = [];

    /// <summary>Of each node of a long table, by part.</summary>
    private readonly Dictionary<string, int[]> firstRows = [];

    public override TableSource OpenTable(EdgeSet? graph)
    {
        if (Request.Options.Transpose)
        {
            return OpenTransposed(graph);
        }

        string part = PartOf(Role.Attributes);
        if (Request.Options.Long.Length > 0)
        {
            return sources[part] = OpenLong(part);
        }

        return Open(part, graph?.IdColumn);
    }

    public override EdgeSet? ReadEdges() => WithRows(PartOf(Role.Graph), rows => EdgeTable.Read(rows, Request.Options));

    public override CoordinateSource? OpenCoordinates()
    {
        string part = PartOf(Role.Coordinates);
        ShapeLayer? layer = HasShapes ? ReadShapes(part) : null;
        if (layer is not null && firstRows.TryGetValue(part, out int[]? rows))
        {
            layer = layer with { Shapes = Array.ConvertAll(rows, row => layer.Shapes[row]) };
        }

        return new CoordinateSource(Open(part, idHint: null), layer);
    }

    /// <summary>Opens the file, runs a reader on the rows of a part, and closes it.</summary>
    protected abstract T WithRows<T>(string part, Func<Rows, T> read);

    /// <summary>The sheet or layer for a role. Empty in a format that has only one.</summary>
    protected virtual string PartOf(Role role) => "";

    protected virtual ShapeLayer? ReadShapes(string part) => null;

    /// <summary>What the format says about the column of this name, if anything.</summary>
    protected virtual KeyKind? KindOf(string column) => null;

    protected TableSource Open(string part, string? idHint)
    {
        if (!sources.TryGetValue(part, out TableSource? source))
        {
            string[] askedNames = [.. new[] { Request.Options.IdColumn, idHint }.OfType<string>()];
            source = WithRows(part, rows =>
                SourceOf(new ColumnScan(rows, askedNames, KindOf), rows.NamesColumns, part)
            );
            sources.Add(part, source);
        }

        return source;
    }

    private TableSource SourceOf(ColumnScan scan, bool namesColumns, string part)
    {
        if (namesColumns && scan.RowsBelow == 0)
        {
            throw Error("there are no rows");
        }

        RefuseIfLong(scan, part);
        return new TableSource(Path, (candidates, request) =>
            WithRows(part, rows => TableReader.Read(rows, candidates, request))
        )
        {
            ColumnScan = namesColumns ? null : scan,
            IdCandidates = namesColumns ? scan.WithHeader : null,
            Origin = $"{Path}#{part}",
        };
    }

    private void RefuseIfLong(ColumnScan scan, string part)
    {
        bool rowsAreDeclaredNodes = Request.Options is { IdColumn: ColumnNames.None } or { Header: false };
        if (
            rowsAreDeclaredNodes
            || !HoldsTheAttributes
            || !LongTableGuess.MayBeLong(scan)
            || part != PartOf(Role.Attributes)
        )
        {
            return;
        }

        string[] taken = [.. Request.Table.SideColumns, .. Request.Options.CoordinateColumns];
        if (WithRows(part, rows => LongTableGuess.SignOfLong(rows, scan, taken)) is string cause)
        {
            throw Error(cause);
        }
    }

    private TableSource OpenLong(string part)
    {
        LongTable table = WithRows(part, rows => new LongTable(rows, Request.Options));
        firstRows[part] = table.FirstRows;
        return table.ToSource(Request.Options.IdColumn) with { Origin = $"{Path}#{part}" };
    }

    private TableSource OpenTransposed(EdgeSet? graph)
    {
        Reading.Decide(new Decision(Path, "nodes", "in columns", Decision.AsAsked, "LoadOptions.Transpose"));
        return WithRows(PartOf(Role.Attributes), rows =>
            TransposedReader.Read(rows, rows.NamesColumns || (Request.Options.Header ?? true), graph?.Nodes.Keys ?? [])
        );
    }
}
