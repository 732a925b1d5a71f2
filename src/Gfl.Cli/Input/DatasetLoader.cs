using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Formats;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Reads the files of a request and joins them on the rows of the attribute table.</summary>
internal sealed class DatasetLoader(ReadContext context)
{
    private readonly Dictionary<string, DataFile> files = [];

    private InputRequest Request => context.Request;

    public static Dataset Load(InputRequest request, CancellationToken cancellation) =>
        new DatasetLoader(new(request, [], cancellation)).Load();

    private Dataset Load()
    {
        DataFile attributes = Open(Request.Attributes);
        EdgeSet? edges =
            Request.Graph is string path
                ? Open(path).ReadEdges()
                    ?? (Open(path) is GeometryFile ? null : throw InputFile.Error(path, 0, "it holds no graph"))
            : Request.Coordinates is null && attributes.IsSelfContained ? attributes.ReadEdges()
            : null;
        TableWithIds table = attributes.ReadTable(
            Request.Table with
            {
                KnownIds = edges?.Ids,
                KnownAreAll = edges?.DeclaredNodes is not null,
                IdHint = edges?.IdColumn,
            }
        ) ?? throw InputFile.Error(attributes.Path, 0, "it holds no attributes");
        Places? places = ReadPlaces(attributes, table, needed: edges is null);
        if (places?.Path == table.Path && attributes is TabularFile && Request.Table.Columns.Length == 0)
        {
            table = TableWithIds.OfMatrix(
                table.Path,
                table.Ids,
                table.Values,
                new() { Exclude = [.. places.Columns.Intersect(table.Values.Names)] }
            ) with
            {
                IdColumn = table.IdColumn,
            };
        }

        (Graph graph, IReadOnlyList<string> ids, string source) = Join(edges, table, places);
        Warn(table, graph, ids);
        table = table with { Values = TableShapes.EmptyOthers(table.Values, Request.Table.Keeps) };
        double[] missing = [table.Values.MissingValues];
        Request.Table.Shards?.Sum(missing);
        return new(ids, graph, source, table, places, [.. context.Warnings.Distinct()])
        {
            MissingValues = (long)missing[0],
        };
    }

    private DataFile Open(string path) =>
        files.TryGetValue(path, out DataFile? file) ? file : files[path] = DataFile.Open(path, context);

    private Places? ReadPlaces(DataFile attributes, TableWithIds table, bool needed)
    {
        string? named = Request.Coordinates
            ?? (Request.Graph is string graph && Open(graph) is GeometryFile ? graph : null);
        try
        {
            Places? places =
                named is not null
                    ? Open(named).ReadPlaces(table.Ids) ?? throw InputFile.Error(named, 0, "it holds no coordinates")
                : attributes is GeometryFile or AnnDataFile ? attributes.ReadPlaces(table.Ids)
                : null;
            return places?.AlignedTo(table, Request.ByPosition, context.Warnings);
        }
        catch (InputException unusable) when (!needed && named is null)
        {
            context.Warnings.Add($"There will be no map, because of {unusable.Message}.");
            return null;
        }
    }

    private (Graph Graph, IReadOnlyList<string> Ids, string Source) Join(
        EdgeSet? edges,
        TableWithIds table,
        Places? places
    )
    {
        if (
            edges is not null
            && (
                Request.Neighbours is not null
                || Request.Contiguity is not null
                || Request.Table.GroupColumn is not null
            )
        )
        {
            throw new InputException(
                $"--neighbors, --contiguity and --group-column build a graph from coordinates, but the graph is {edges.Source}"
            );
        }

        if (edges is not null && (edges.Path != table.Path || edges.DeclaredNodes != table.Values.Rows))
        {
            (Graph joined, IReadOnlyList<string> names) = new NodeJoin(edges, table, context.Warnings).Run(
                Request.ByPosition
            );
            return (joined, names, edges.Source);
        }

        if (Request.Table.GroupColumn is string group && places is { Groups: null })
        {
            throw new InputException(
                $"--group-column names {Phrase.Quote(group)}, which neither the attributes nor the coordinates have"
            );
        }

        edges ??=
            places is not null ? SpatialGraph.Build(places, Request, context.Cancellation)
            : Request.GraphIsOptional ? new EdgeSet("none", null)
            : throw new InputException($"{table.Path} holds no graph and no coordinates. Add --graph or --coordinates");
        int[] rows = [.. Enumerable.Range(0, table.Values.Rows)];
        return (
            edges.ToGraph(rows.Length, rows),
            (table.Ids ?? places?.Ids)?.Names ?? [.. rows.Select(row => $"{row}")],
            edges.Source
        );
    }

    private void Warn(TableWithIds table, Graph graph, IReadOnlyList<string> ids)
    {
        if (table.TextColumns.Count > 0)
        {
            context.Warnings.Add($"Left out as text: {Phrase.List(table.TextColumns)}.");
        }

        if (
            Request.Table.Columns.Length == 0
            && table.Values.Columns < 1000
            && table.Values.Names.Where(ColumnNames.LooksLikeCode).ToArray() is [_, ..] codes
        )
        {
            context.Warnings.Add(
                $"Used as attributes, though named like codes: {Phrase.List(codes)}. If they are, --exclude them."
            );
        }

        if (graph.Islands > 0 && graph.Edges > 0)
        {
            context.Warnings.Add(
                $"Without an edge, and so clustered on attributes alone: {Phrase.List([.. ids.Where((_, node) => graph.Degree(node) == 0)])}."
            );
        }
    }
}
