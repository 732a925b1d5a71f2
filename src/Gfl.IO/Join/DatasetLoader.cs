using Gfl.IO.Files;
using Gfl.IO.Formats;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Join;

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
            DatasetNotices.AboutUnusedOptions(request, reading.Decisions)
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
        DataFile attributes = files.Open(request.Files.Attributes);
        EdgeSet? edges = ReadEdges(attributes);
        TableSource table = attributes.OpenTable(edges)
            ?? throw InputFile.Error(attributes.Path, "it holds no attributes");
        bool coordinatesAreOnlyForMap =
            edges is not null && NamedCoordinatesFile() is null && !request.Options.NamesCoordinates;
        try
        {
            return Read(table, edges, OpenCoordinates(attributes));
        }
        catch (InputException unusable) when (coordinatesAreOnlyForMap && attributes.HasOwnCoordinates)
        {
            // If the fault is not in the coordinates, this meets it again.
            Dataset data = Read(table, edges, source: null);
            reading.Notices.Add(Notice.Note("no-map", $"There will be no map, because of {unusable.Message}."));
            return data;
        }
    }

    private Dataset Read(TableSource tableSource, EdgeSet? edges, CoordinateSource? source)
    {
        var plan = new InputPlan(tableSource, edges, source, request, reading);
        CoordinateLoader? loader = source is null ? null : new CoordinateLoader(source, plan, request, reading);
        NodeTable table = ReadTable(tableSource, plan, loader);
        JoinedCoordinates? located = loader?.JoinTo(table.Values.Rows);
        table = table with { Annotations = new Annotations([.. located?.Annotations ?? [], .. table.Annotations]) };

        IReadOnlyList<string>? ids = plan.Id?.Cells ?? (edges is null ? located?.Ids : null);
        bool slidesAreOpen = edges is null && table.SlideColumn is null && request.Options.GroupColumn is null;
        if (slidesAreOpen && ids is not null && source is not null)
        {
            table = CaptureAreas.Mark(table, ids, source.Table.Path, reading);
        }

        NodeCoordinates? coordinates = located is null
            ? null
            : located.Coordinates with
            {
                Groups = GroupsOf(table, edges),
            };
        JoinedGraph joined = edges is null ? BuildGraph(table, coordinates, ids) : JoinGraph(edges, table, plan, ids);

        reading.Notices.AddRange(new ColumnNotices(table, plan, request.Table).All(loader?.AxisNames ?? []));
        reading.Notices.AddRange(DatasetNotices.AboutGraph(joined));
        reading.Notices.AddRange(
            coordinates is null
                ? []
                : DatasetNotices.AboutShapes(coordinates, source!.Shapes, joined, isBuilt: edges is null)
        );
        bool mayCrossSlides = coordinates is { Groups: null } && edges is null && request.Options.GroupColumn is null;
        reading.Notices.AddRange(mayCrossSlides ? SlideGuess.Notices(table, coordinates!, joined.Graph) : []);

        NodeTable shard = table with { Values = TableShapes.EmptyOthers(table.Values, request.Table.Keeps) };
        return new Dataset(joined.Ids, joined.Graph, joined.Source, shard)
        {
            Coordinates = coordinates,
            Samples = table.SlidesAreSamples ? table.Annotations[table.SlideColumn!] : null,
        };
    }

    /// <summary>Null when the graph is to be built from coordinates.</summary>
    private EdgeSet? ReadEdges(DataFile attributes)
    {
        if (request.Files.Graph is not string path)
        {
            return request.Files.Coordinates is null && attributes.HasOwnGraph ? attributes.ReadEdges() : null;
        }

        DataFile file = files.Open(path);
        return file.HasShapes ? null : file.ReadEdges() ?? throw InputFile.Error(path, "it holds no graph");
    }

    /// <summary>The file that an option names for the coordinates, if one does.</summary>
    private string? NamedCoordinatesFile() =>
        request.Files.Coordinates
        ?? (request.Files.Graph is string graph && files.Open(graph).HasShapes ? graph : null);

    private CoordinateSource? OpenCoordinates(DataFile attributes)
    {
        string? path = NamedCoordinatesFile() ?? (request.Options.NamesCoordinates ? request.Files.Attributes : null);
        if (path is not null)
        {
            return files.Open(path).OpenCoordinates() ?? throw InputFile.Error(path, "it holds no coordinates");
        }

        return attributes.HasOwnCoordinates ? attributes.OpenCoordinates() : null;
    }

    private NodeTable ReadTable(TableSource source, InputPlan plan, CoordinateLoader? coordinates)
    {
        int[] axes = plan.CoordinatesAreInTable && !request.Table.NamesColumns ? coordinates!.Columns : [];
        if (axes.Length > 0)
        {
            string names = Wording.List(Array.ConvertAll(axes, column => plan.Table.Header[column]));
            if (
                AxisGuess.Candidates(plan.Table, [.. request.Options.CoordinateColumns]).Length == 0
                && !request.Table.MayLackNumbers
            )
            {
                string cause = $"its only numbers, {names}, cannot be both the attributes and the coordinates";
                throw InputFile.Error(source.Path, $"{cause}. Name the coordinates with {AxisGuess.Option}");
            }

            const string Reason = "the coordinates are read from the same file";
            reading.Decide(new Decision(source.Path, "attributes", $"not {names}", Reason, "LoadOptions.Columns"));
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
            return SlideGuess.Groups(table, request.Options.GroupColumn, request.Options.BatchColumn, reading);
        }

        return table.SlideColumn is string slides ? table.Annotations[slides] : null;
    }

    private JoinedGraph JoinGraph(EdgeSet edges, NodeTable table, InputPlan plan, IReadOnlyList<string>? ids)
    {
        if (request.Options.BuildsGraph)
        {
            const string Rule =
                "LoadOptions.Neighbors, LoadOptions.Contiguity and LoadOptions.GroupColumn "
                + "build a graph from coordinates";
            throw new InputException($"{Rule}, but the graph is {edges.Description}");
        }

        var join = new NodeJoin(edges, table, ids, reading);
        JoinedGraph joined = plan.ToGraph is JoinKeys link
            ? join.Run(link, request.Options.ByPosition)
            : join.OfOwnRows();
        reading.Notices.AddRange(edges.WeightNotices());
        return joined;
    }

    private JoinedGraph BuildGraph(NodeTable table, NodeCoordinates? coordinates, IReadOnlyList<string>? ids)
    {
        if (coordinates is null && !request.Options.GraphIsOptional)
        {
            const string Advice =
                "Add SampleFiles.Graph or SampleFiles.Coordinates, or name its own with LoadOptions.CoordinateColumns";
            throw new InputException($"{table.Path} holds no graph and no coordinates. {Advice}");
        }

        int rows = table.Values.Rows;
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = request.Threads,
            CancellationToken = reading.Cancellation,
        };
        BuiltGraph built = coordinates is null
            ? new BuiltGraph(Graph.FromEdges(rows, sources: [], targets: []), Description: "none")
            : SpatialGraph.Build(coordinates, request.Options.Neighbors, request.Options.Contiguity, parallel);
        return new JoinedGraph(built.Graph, ids ?? RowNumbers.AsIds(first: 0, rows), built.Description);
    }
}
