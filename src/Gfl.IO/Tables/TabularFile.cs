using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Spatial;

namespace Gfl.IO.Tables;

/// <summary>Rows and columns, which can be attributes, edges or coordinates.</summary>
internal abstract class TabularFile(string path, ReadContext context) : DataFile(path, context)
{
    /// <summary>By part, so that one with two roles is surveyed once and known to be the same.</summary>
    private readonly Dictionary<string, TableSource> sources = [];

    public override TableSource OpenTable(EdgeSet? graph) =>
        Request.Options.Transpose ? OpenTransposed(graph) : Open(PartOf(Role.Attributes), graph?.IdColumn);

    public override EdgeSet? ReadEdges() => WithRows(PartOf(Role.Graph), rows => EdgeTable.Read(rows, Request.Options));

    public override CoordinateSource? OpenCoordinates()
    {
        string part = PartOf(Role.Coordinates);
        return new CoordinateSource(Open(part, idHint: null), HasShapes ? ReadShapes(part) : null);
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

        return new TableSource(Path, (candidates, request) =>
            WithRows(part, rows => TableReader.Read(rows, candidates, request))
        )
        {
            ColumnScan = namesColumns ? null : scan,
            IdCandidates = namesColumns ? scan.WithHeader : null,
            Origin = $"{Path}#{part}",
        };
    }

    private TableSource OpenTransposed(EdgeSet? graph)
    {
        Reading.Decide(new Decision(Path, "nodes", "in columns", Decision.AsAsked, "LoadOptions.Transpose"));
        return WithRows(PartOf(Role.Attributes), rows =>
            TransposedReader.Read(rows, rows.NamesColumns || (Request.Options.Header ?? true), graph?.Nodes.Keys ?? [])
        );
    }
}
