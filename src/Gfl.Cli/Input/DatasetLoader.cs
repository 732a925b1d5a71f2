using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>
/// Looks at the files of a request, has a plan made, reads them by it, and joins them on the table's rows.
/// </summary>
internal sealed class DatasetLoader(OpenFiles files)
{
    private readonly InputRequest request = files.Request;
    private readonly Reading reading = files.Reading;

    public static Dataset Load(InputRequest request, CancellationToken cancellation)
    {
        (Dataset data, Reading reading) = OpenFiles.Read(
            request,
            files => new DatasetLoader(files).Load(),
            cancellation
        );
        IEnumerable<Notice> notices = reading.Notices.Concat(
            DatasetNotices.AboutUnusedFlags(request, reading.Decisions)
        );
        return data with
        {
            Notices = [.. notices.Distinct()],
            Decisions = reading.Decisions,
            MissingValues = SumOverShards(data.Attributes.MissingValues, request.Table.Shards),
        };
    }

    private static long SumOverShards(long count, IShards? shards)
    {
        double[] total = [count];
        shards?.Sum(total);
        return (long)total[0];
    }

    private Dataset Load()
    {
        DataFile attributes = files.Open(request.Attributes);
        EdgeSet? edges = ReadEdges(attributes);
        TableSource table = attributes.OpenTable(edges)
            ?? throw InputFile.Error(attributes.Path, "it holds no attributes");
        bool placesAreOnlyForMap = edges is not null && NamedPlacesFile() is null && !request.Places.AreNamed;
        try
        {
            return Read(table, edges, OpenPlaces(attributes));
        }
        catch (InputException unusable) when (placesAreOnlyForMap && attributes.HasOwnPlaces)
        {
            // If the fault is not in the places, this meets it again.
            Dataset data = Read(table, edges, source: null);
            reading.Notices.Add(Notice.Note("no-map", $"There will be no map, because of {unusable.Message}."));
            return data;
        }
    }

    private Dataset Read(TableSource tableSource, EdgeSet? edges, PlaceSource? source)
    {
        var plan = new InputPlan(tableSource, edges, source, request, reading);
        PlaceLoader? loader = source is null ? null : new PlaceLoader(source, plan, request, reading);
        NodeTable table = ReadTable(tableSource, plan, loader);
        JoinedPlaces? located = loader?.JoinTo(table.Values.Rows);
        table = table with { Annotations = new Annotations([.. located?.Annotations ?? [], .. table.Annotations]) };

        IReadOnlyList<string>? ids = plan.Id?.Cells ?? (edges is null ? located?.Ids : null);
        Places? places = located is null ? null : located.Places with { Groups = GroupsOf(table, edges) };
        JoinedGraph joined = edges is null ? BuildGraph(table, places, ids) : JoinGraph(edges, table, plan, ids);

        reading.Notices.AddRange(new ColumnNotices(table, plan, request.Table).All(loader?.AxisNames ?? []));
        reading.Notices.AddRange(DatasetNotices.AboutGraph(joined));
        reading.Notices.AddRange(
            places is null ? [] : DatasetNotices.AboutShapes(places, source!.Shapes, joined, isBuilt: edges is null)
        );
        bool mayCrossSlides = places is { Groups: null } && edges is null && request.Places.GroupColumn is null;
        reading.Notices.AddRange(mayCrossSlides ? SlideGuess.Notices(table, places!, joined.Graph) : []);

        NodeTable shard = table with { Values = TableShapes.EmptyOthers(table.Values, request.Table.Keeps) };
        return new Dataset(joined.Ids, joined.Graph, joined.Source, shard, places, Notices: []);
    }

    /// <summary>Null when the graph is to be built from places.</summary>
    private EdgeSet? ReadEdges(DataFile attributes)
    {
        if (request.Graph is not string path)
        {
            return request.Coordinates is null && attributes.HasOwnGraph ? attributes.ReadEdges() : null;
        }

        DataFile file = files.Open(path);
        return file.HasShapes ? null : file.ReadEdges() ?? throw InputFile.Error(path, "it holds no graph");
    }

    /// <summary>The file that a flag names for the places, if one does.</summary>
    private string? NamedPlacesFile() =>
        request.Coordinates ?? (request.Graph is string graph && files.Open(graph).HasShapes ? graph : null);

    private PlaceSource? OpenPlaces(DataFile attributes)
    {
        string? path = NamedPlacesFile() ?? (request.Places.AreNamed ? request.Attributes : null);
        if (path is not null)
        {
            return files.Open(path).OpenPlaces() ?? throw InputFile.Error(path, "it holds no coordinates");
        }

        return attributes.HasOwnPlaces ? attributes.OpenPlaces() : null;
    }

    private NodeTable ReadTable(TableSource source, InputPlan plan, PlaceLoader? places)
    {
        int[] axes = plan.PlacesAreInTable && !request.Table.NamesColumns ? places!.Columns : [];
        if (axes.Length > 0)
        {
            string names = Phrase.List(Array.ConvertAll(axes, column => plan.Table.Header[column]));
            if (AxisGuess.Candidates(plan.Table, request.Places.Columns).Length == 0 && !request.Table.MayLackNumbers)
            {
                string cause = $"its only numbers, {names}, cannot be both the attributes and the coordinates";
                throw InputFile.Error(source.Path, $"{cause}. Name the coordinates with {AxisGuess.Flag}");
            }

            const string Reason = "the coordinates are read from the same file";
            reading.Decide(new Decision(source.Path, "attributes", $"not {names}", Reason, "--columns"));
        }

        TableRequest columns = request.Table with
        {
            Reserved = [.. plan.IdColumns, .. plan.SpareIds.Select(key => key.Column), .. axes],
            KeepsEmptyRows = plan.Id is null && plan.Table.HasBareRows,
        };
        return source.Read(plan.Table, columns) with { IdColumn = plan.Id?.Name };
    }

    /// <summary>Beside a graph they only give each slide its own map.</summary>
    private IReadOnlyList<string>? GroupsOf(NodeTable table, EdgeSet? edges)
    {
        if (edges is null)
        {
            return SlideGuess.Groups(table, request.Places.GroupColumn, request.Places.BatchColumn, reading);
        }

        return table.SlideColumn is string slides ? table.Annotations[slides] : null;
    }

    private JoinedGraph JoinGraph(EdgeSet edges, NodeTable table, InputPlan plan, IReadOnlyList<string>? ids)
    {
        if (request.Places.AsksForGraph)
        {
            const string Rule = "--neighbors, --contiguity and --group-column build a graph from coordinates";
            throw new InputException($"{Rule}, but the graph is {edges.Description}");
        }

        var join = new NodeJoin(edges, table, ids, reading);
        JoinedGraph joined = plan.ToGraph is Link link ? join.Run(link, request.ByPosition) : join.OfOwnRows();
        reading.Notices.AddRange(edges.WeightNotices());
        return joined;
    }

    private JoinedGraph BuildGraph(NodeTable table, Places? places, IReadOnlyList<string>? ids)
    {
        if (places is null && !request.GraphIsOptional)
        {
            const string Advice = "Add --graph or --coordinates, or name its own with --coordinate-columns";
            throw new InputException($"{table.Path} holds no graph and no coordinates. {Advice}");
        }

        EdgeSet edges = places is null
            ? new EdgeSet(path: "none", ids: null)
            : SpatialGraph.Build(places, request.Places.Neighbours, request.Places.Contiguity, reading.Cancellation);
        int rows = table.Values.Rows;
        return JoinedGraph.InOrder(edges, rows, ids ?? RowNumbers.AsIds(first: 0, rows));
    }
}
