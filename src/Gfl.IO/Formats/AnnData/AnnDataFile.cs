using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>An .h5ad file of AnnData 0.7 or later.</summary>
internal sealed class AnnDataFile(string path, ReadContext context) : Hdf5File(path, context)
{
    private const string Format = ".h5ad";
    private const string MainMatrix = "X";
    private const string RawMatrix = "raw/X";
    private const string CellTable = "obs";

    private static readonly string[] CoordinateWords = ["spatial", "coord"];

    public override bool HasOwnGraph => true;

    public override bool HasOwnCoordinates => true;

    private AnnDataCells Cells =>
        field ??= new AnnDataCells(
            Path,
            Root,
            ReadBeside(root => new AnnDataFrames(Path).Index(root.Group(CellTable))),
            Request.Options.IdColumn,
            isJoined: Request.Files.Paths.Count() > 1
        );

    private AnnDataMatrices Matrices => field ??= new AnnDataMatrices(Path, Root, Cells.Count, Reading.Cancellation);

    public override TableSource OpenTable(EdgeSet? graph) => WithLibrary(Format, OpenLayer);

    public override EdgeSet? ReadEdges() => WithLibrary(Format, ReadGraph);

    public override CoordinateSource? OpenCoordinates() => WithLibrary(Format, ReadCoordinates);

    /// <summary>The first element that has the name, with or without its group.</summary>
    private static string? Find(string[] found, string name) =>
        Array.Find(found, element => element == name || element.EndsWith($"/{name}", StringComparison.Ordinal));

    private bool Exists(string element) => Root.LinkExists(element.Split('/')[0]) && Root.LinkExists(element);

    private string[] Members(string group) =>
        Root.LinkExists(group) ? [.. Root.Group(group).Children().Select(member => $"{group}/{member.Name}")] : [];

    private string Require(Role role, string[] found, string name)
    {
        string listed = found.Length == 0 ? "nothing" : Wording.List(found);
        return Find(found, name)
            ?? throw Error($"there is no {Wording.Quote(name)}. {OptionOf(role)} can name {listed}");
    }

    private TableSource OpenLayer()
    {
        string[] matrices = Array.FindAll([MainMatrix, RawMatrix], Exists);
        string[] found = [.. matrices, .. Members("layers"), .. Members("obsm")];
        string element = Require(Role.Attributes, found, Request.Options.Layer ?? MainMatrix);
        RecordPart(Role.Attributes, element, "it is the main matrix");

        // The columns of an embedding are not genes.
        bool isEmbedding = element.StartsWith("obsm/", StringComparison.Ordinal);
        AnnDataGenes genes = isEmbedding
            ? AnnDataGenes.None
            : AnnDataGenes.Read(Path, Root.Group(element == RawMatrix ? "raw/var" : "var"));
        AttributeTable values = Matrices.Table(element, genes.Names);
        return SourceOf([.. values.Names], request =>
            NodeTable.OfMatrix(Path, values, genes.Translate(request)) with
            {
                Symbols = genes.Symbols,
            }
        );
    }

    private EdgeSet? ReadGraph()
    {
        if (ChooseGraph() is not string element)
        {
            return null;
        }

        bool holdsDistances = element.Contains("distance", StringComparison.OrdinalIgnoreCase);
        EdgeNumber? distances = holdsDistances ? new EdgeNumber("", "the distance") : null;
        EdgeSet edges = EdgeTable.OfMatrix(Path, Matrices.Entries(element), Context, distances);
        edges.Description = $"{element} of {Path}";
        edges.Nodes = Cells.IdCandidates;
        edges.Origin = Path;
        return edges;
    }

    /// <summary>
    /// A stored spatial graph comes first, then the coordinates, and a graph of expression neighbours last.
    /// Null if the graph is to be built from the coordinates, or there is none.
    /// </summary>
    private string? ChooseGraph()
    {
        string[] found = Members("obsp");
        string? spatial = Find(found, "spatial_connectivities");
        string? element;
        if (Request.Options.GraphKey is string key)
        {
            element = Require(Role.Graph, found, key);
        }
        else if (Request.Files.Graph is null && FindCoordinates().Length > 0)
        {
            element = Request.Options.BuildsGraph || Request.Options.NamesCoordinates ? null : spatial;
        }
        else
        {
            element = spatial ?? Find(found, "connectivities") ?? (found is [string only] ? only : null);
        }

        if (element is not null)
        {
            bool isLastResort = element != spatial && Request.Files.Graph is null;
            string reason = isLastResort ? "no coordinates were found" : "it is the likeliest in obsp";
            RecordPart(Role.Graph, element, reason, isUnsure: isLastResort);
        }

        return element;
    }

    /// <summary>The elements that could hold the coordinates, the likeliest first.</summary>
    private string[] FindCoordinates()
    {
        string[] embeddings = Members("obsm");
        if (Request.Options.CoordinateKey is string key)
        {
            return [Require(Role.Coordinates, [.. embeddings, CellTable], key)];
        }

        string[] named = [.. Request.Options.CoordinateColumns];
        if (named.Length > 0)
        {
            bool HasThem(string frame) => !named.Except(ColumnsOf(frame), StringComparer.OrdinalIgnoreCase).Any();
            return [Array.Find([CellTable, .. embeddings], HasThem) ?? CellTable];
        }

        bool CouldBeCoordinates(string name) =>
            CoordinateWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
            && Root.Get(name) is not IH5Dataset { Space.Dimensions: [_, > NodeCoordinates.MaxDimensions] };

        bool HoldNumbers(Axes axes) => axes.NamesIn(Cells.Columns).Take(2).All(Cells.HoldsNumbers);
        string[] inObs = Axes.Find(Cells.Columns).Any(HoldNumbers) ? [CellTable] : [];
        return Find(embeddings, "spatial") is string usual
            ? [usual]
            : [.. embeddings.Where(CouldBeCoordinates), .. inObs];
    }

    private string[] ColumnsOf(string element) =>
        element == CellTable || AnnDataFrames.IsFrame(Root.Get(element))
            ? AnnDataFrames.Columns(Root.Group(element))
            : [];

    private CoordinateSource? ReadCoordinates()
    {
        if (FindCoordinates() is not [string element, .. string[] others])
        {
            return null;
        }

        string rivals = others.Length > 0 ? $", before {Wording.List(others)}" : "";
        RecordPart(Role.Coordinates, element, $"its names suggest it{rivals}", isUnsure: others.Length > 0);
        if (ColumnsOf(element) is { Length: > 0 } header)
        {
            return new CoordinateSource(SourceOf(header, request => ReadFrame(element, header, request)));
        }

        AttributeTable values = Matrices.Table(element, names: null);
        return new CoordinateSource(SourceOf([.. values.Names], request => NodeTable.OfMatrix(Path, values, request)));
    }

    private NodeTable ReadFrame(string element, string[] header, TableRequest request)
    {
        IEnumerable<int> columns = request.Choose(Path, header).Except(request.FindSideColumns(header));
        return new NodeTable(Path, Matrices.FrameTable(element, [.. columns.Select(column => header[column])]));
    }

    private TableSource SourceOf(string[] header, Func<TableRequest, NodeTable> read) =>
        new(Path, (_, request) => WithLibrary(Format, () => Annotate(read(request), request)))
        {
            IdCandidates = Cells.IdCandidates with { Header = header },
            Origin = Path,
        };

    private NodeTable Annotate(NodeTable table, TableRequest request)
    {
        NodeTable annotated = Cells.Annotate(table, request.SideColumns);
        bool isGrouped =
            (annotated.SlideColumn ?? Request.Options.GroupColumn ?? Request.Options.BatchColumn) is not null;
        if (Cells.Slides is { Length: > 1 } slides && !isGrouped)
        {
            const string Advice =
                "If their coordinates overlap, name their column of obs with LoadOptions.GroupColumn.";
            Reading.Notices.Add(
                Notice.Warning("slides-ungrouped", $"{Path} lists the slides {Wording.List(slides)}. {Advice}")
            );
        }

        return annotated;
    }
}
