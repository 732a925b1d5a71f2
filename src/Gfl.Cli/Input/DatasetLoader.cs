using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Formats;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Reads the files of a request and joins them on the rows of the attribute table.</summary>
internal sealed class DatasetLoader
{
    private readonly InputRequest request;
    private readonly ReadContext context;

    /// <summary>By path, so that a file with several roles is parsed once.</summary>
    private readonly Dictionary<string, DataFile> files = [];

    private DatasetLoader(InputRequest request, CancellationToken cancellation)
    {
        this.request = request;
        context = new ReadContext(request, Warnings: [], cancellation);
    }

    public static Dataset Load(InputRequest request, CancellationToken cancellation) =>
        new DatasetLoader(request, cancellation).Load();

    private static TableWithIds WithoutCoordinates(TableWithIds table, Places places)
    {
        var others = new TableRequest { Exclude = [.. places.Columns.Intersect(table.Values.Names)] };
        var remaining = TableWithIds.OfMatrix(table.Path, table.Ids, table.Values, others);
        return table with { Values = remaining.Values };
    }

    private static JoinedGraph InTableOrder(EdgeSet edges, TableWithIds table, Places? places)
    {
        int rows = table.Values.Rows;
        NodeIds? ids = table.Ids ?? places?.Ids;
        return JoinedGraph.InOrder(edges, rows, ids?.Names ?? RowNumbers.AsIds(first: 0, rows));
    }

    private Dataset Load()
    {
        DataFile attributes = Open(request.Attributes);

        // The graph comes first, as its ids help to understand the table.
        EdgeSet? edges = ReadEdges(attributes);
        TableWithIds table = ReadTable(attributes, edges);
        Places? places = edges is null ? ReadPlaces(attributes, table) : ReadPlacesForMap(attributes, table);

        bool tableHoldsPlaces = attributes is TabularFile && places?.Path == table.Path;
        if (tableHoldsPlaces && !request.Table.NamesColumns)
        {
            table = WithoutCoordinates(table, places!);
        }

        JoinedGraph joined = edges is null ? BuildGraph(table, places) : JoinGraph(edges, table, places);
        context.Warnings.AddRange(DatasetWarnings.About(table, joined, request.Table));

        AttributeTable ownRows = TableShapes.EmptyOthers(table.Values, request.Table.Keeps);
        TableWithIds shard = table with { Values = ownRows };
        return new Dataset(joined.Ids, joined.Graph, joined.Source, shard, places, [.. context.Warnings.Distinct()])
        {
            MissingValues = SumOverShards(ownRows.MissingValues),
        };
    }

    private DataFile Open(string path)
    {
        if (!files.TryGetValue(path, out DataFile? file))
        {
            file = FormatDetector.Open(path, context);
            files.Add(path, file);
        }

        return file;
    }

    /// <summary>Null when the graph is to be built from places.</summary>
    private EdgeSet? ReadEdges(DataFile attributes)
    {
        if (request.Graph is not string path)
        {
            return request.Coordinates is null && attributes.IsSelfContained ? attributes.ReadEdges() : null;
        }

        DataFile file = Open(path);
        if (file is GeometryFile)
        {
            return null;
        }

        return file.ReadEdges() ?? throw InputFile.Error(path, "it holds no graph");
    }

    private TableWithIds ReadTable(DataFile attributes, EdgeSet? edges)
    {
        TableRequest withHints = request.Table with
        {
            KnownIds = edges?.Ids,
            KnownAreAll = edges?.DeclaredNodes is not null,
            IdHint = edges?.IdColumn,
        };
        return attributes.ReadTable(withHints) ?? throw InputFile.Error(attributes.Path, "it holds no attributes");
    }

    /// <summary>The file that a flag names for the places, if one does.</summary>
    private string? NamedPlacesFile()
    {
        if (request.Coordinates is not null)
        {
            return request.Coordinates;
        }

        return request.Graph is string graph && Open(graph) is GeometryFile ? graph : null;
    }

    /// <summary>In the order of the table's rows, or null if there are none.</summary>
    private Places? ReadPlaces(DataFile attributes, TableWithIds table)
    {
        Places? places = null;
        if (NamedPlacesFile() is string path)
        {
            places = Open(path).ReadPlaces(table.Ids) ?? throw InputFile.Error(path, "it holds no coordinates");
        }
        else if (attributes is GeometryFile or AnnDataFile)
        {
            places = attributes.ReadPlaces(table.Ids);
        }

        return places is null ? null : PlaceJoin.Run(places, table, request.ByPosition, context.Warnings);
    }

    /// <summary>Beside a graph, places only draw the map, so faulty ones that nobody asked for are let go.</summary>
    private Places? ReadPlacesForMap(DataFile attributes, TableWithIds table)
    {
        bool wereAskedFor = NamedPlacesFile() is not null;
        try
        {
            return ReadPlaces(attributes, table);
        }
        catch (InputException unusable) when (!wereAskedFor)
        {
            context.Warnings.Add($"There will be no map, because of {unusable.Message}.");
            return null;
        }
    }

    private JoinedGraph JoinGraph(EdgeSet edges, TableWithIds table, Places? places)
    {
        if (request.Neighbours is not null || request.Contiguity is not null || request.Table.GroupColumn is not null)
        {
            const string Rule = "--neighbors, --contiguity and --group-column build a graph from coordinates";
            throw new InputException($"{Rule}, but the graph is {edges.Description}");
        }

        bool isTablesOwnGraph = edges.Path == table.Path && edges.DeclaredNodes == table.Values.Rows;
        return isTablesOwnGraph
            ? InTableOrder(edges, table, places)
            : new NodeJoin(edges, table, context.Warnings).Run(request.ByPosition);
    }

    private JoinedGraph BuildGraph(TableWithIds table, Places? places)
    {
        EdgeSet edges = places is null ? NoEdges(table) : EdgesBetween(places);
        return InTableOrder(edges, table, places);
    }

    private EdgeSet NoEdges(TableWithIds table)
    {
        if (!request.GraphIsOptional)
        {
            throw new InputException($"{table.Path} holds no graph and no coordinates. Add --graph or --coordinates");
        }

        return new EdgeSet(path: "none", ids: null);
    }

    private EdgeSet EdgesBetween(Places places)
    {
        if (request.Table.GroupColumn is string group && places.Groups is null)
        {
            throw new InputException(
                $"--group-column names {Phrase.Quote(group)}, which neither the attributes nor the coordinates have"
            );
        }

        return SpatialGraph.Build(places, request.Neighbours, request.Contiguity, context.Cancellation);
    }

    private long SumOverShards(long count)
    {
        double[] total = [count];
        request.Table.Shards?.Sum(total);
        return (long)total[0];
    }
}
