using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Images;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Stores;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>AnnData 0.7 or later, in HDF5 or in Zarr. It may be a table of a SpatialData store.</summary>
internal sealed class AnnDataFile(Store store, ReadContext context) : StoreFile(store, context)
{
    private const string MainMatrix = "X";
    private const string RawMatrix = "raw/X";
    private const string CellTable = "obs";
    private const string OfRegions = "its regions";

    /// <summary>The only coordinates that the slides' images are known to match.</summary>
    private const string OnImages = "obsm/spatial";

    private static readonly string[] CoordinateWords = ["spatial", "coord"];

    public override bool HasOwnGraph => true;

    public override bool HasOwnCoordinates => true;

    private AnnDataCells Cells =>
        field ??= new AnnDataCells(
            Root,
            ReadBeside(root => new AnnDataFrame(root.Group(CellTable)).Index()),
            Request.Options.IdColumn,
            isJoined: Request.Files.Paths.Count() > 1
        );

    private AnnDataMatrices Matrices => field ??= new AnnDataMatrices(Root, Cells.Count);

    private SpatialDataRegions? Regions => field ??= SpatialDataRegions.Of(Root, Context);

    public override TableSource OpenTable(EdgeSet? graph) => WithStore(OpenLayer);

    public override EdgeSet? ReadEdges() => WithStore(ReadGraph);

    public override CoordinateSource? OpenCoordinates() => WithStore(ReadCoordinates);

    /// <summary>The first element that has the name, with or without its group.</summary>
    private static string? Find(string[] found, string name) =>
        Array.Find(found, element => element == name || element.EndsWith($"/{name}", StringComparison.Ordinal));

    private string[] Members(string group) =>
        Array.ConvertAll((Root.Find(group) as StoreGroup)?.Members ?? [], member => $"{group}/{member}");

    private string Require(Role role, string[] found, string name)
    {
        string listed = found.Length == 0 ? "nothing" : Wording.List(found);
        return Find(found, name)
            ?? throw Error($"there is no {Wording.Quote(name)}. {OptionOf(role)} can name {listed}");
    }

    private TableSource OpenLayer()
    {
        string[] matrices = Array.FindAll([MainMatrix, RawMatrix], matrix => Root.Find(matrix) is not null);
        string[] found = [.. matrices, .. Members("layers"), .. Members("obsm")];
        string element = Require(Role.Attributes, found, Request.Options.Layer ?? MainMatrix);
        RecordPart(Role.Attributes, element, "it is the main matrix");

        if (ColumnsOf(element) is { Length: > 0 } header)
        {
            return SourceOf(header, request => ReadFrame(element, request, textMayBeNumbers: request.NamesColumns));
        }

        // The columns of an embedding are not genes.
        bool isEmbedding = element.StartsWith("obsm/", StringComparison.Ordinal);
        NodeTable whole = isEmbedding ? new NodeTable(Path, Matrices.Table(element, names: null)) : ReadGenes(element);
        return SourceOf([.. whole.Values.Names], whole.Choose);
    }

    private NodeTable ReadGenes(string element)
    {
        var genes = new AnnDataFrame(Root.Group(element == RawMatrix ? "raw/var" : "var"));
        string[] ids = genes.Index();
        string? column = Array.Find(genes.Columns, name => ColumnNames.IsOneOf(name, GeneSymbols.Columns));
        return new NodeTable(Path, Matrices.Table(element, ids))
        {
            Symbols = GeneSymbols.ById(ids, column is null ? [] : genes.Text(column)),
        };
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

        if (Regions is { HavePlaces: true })
        {
            return [OfRegions];
        }

        bool CouldBeCoordinates(string name) =>
            CoordinateWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
            && Root.Find(name) is not StoreArray { Sides: [_, > NodeCoordinates.MaxDimensions] };

        bool HoldNumbers(Axes axes) => axes.NamesIn(Cells.Columns).Take(2).All(Cells.HoldsNumbers);
        string[] inObs = Axes.Find(Cells.Columns).Any(HoldNumbers) ? [CellTable] : [];
        return Find(embeddings, "spatial") is string usual
            ? [usual]
            : [.. embeddings.Where(CouldBeCoordinates), .. inObs];
    }

    private string[] ColumnsOf(string element) =>
        element == CellTable || AnnDataFrame.IsFrame(Root.Find(element))
            ? new AnnDataFrame(Root.Group(element)).Columns
            : [];

    private CoordinateSource? ReadCoordinates()
    {
        if (FindCoordinates() is not [string element, .. string[] others])
        {
            return Regions is null || Request.Options.GraphIsOptional ? null : throw Error(Regions.WhyNoPlaces);
        }

        if (element == OfRegions)
        {
            AttributeTable none = Matrices.FrameTable(CellTable, names: []);
            TableSource ids = SourceOf(header: [], _ => new NodeTable(Path, none));
            return new CoordinateSource(ids, Regions!.Places(Cells)).OnSlides(Regions.Images());
        }

        string rivals = others.Length > 0 ? $", before {Wording.List(others)}" : "";
        RecordPart(Role.Coordinates, element, $"its names suggest it{rivals}", isUnsure: others.Length > 0);
        return new CoordinateSource(OpenPoints(element)).OnSlides(element == OnImages ? ReadImages() : []);
    }

    private TableSource OpenPoints(string element)
    {
        if (ColumnsOf(element) is { Length: > 0 } header)
        {
            return SourceOf(header, request => ReadFrame(element, request, textMayBeNumbers: true));
        }

        var whole = new NodeTable(Path, Matrices.Table(element, names: null));
        return SourceOf([.. whole.Values.Names], whole.Choose);
    }

    private SlideImage[] ReadImages() =>
        SlideImages.Read(Cells.Slides, slide => AnnDataImages.LevelsOf(Root.Group($"uns/spatial/{slide}")), Context);

    private NodeTable ReadFrame(string element, TableRequest request, bool textMayBeNumbers)
    {
        var frame = new AnnDataFrame(Root.Group(element));
        string[] header = frame.Columns;
        string[] side = Array.ConvertAll(request.FindSideColumns(header), column => header[column]);
        string[] chosen = [.. request.Choose(Path, header).Select(column => header[column]).Except(side)];
        string[] numbers = Array.FindAll(chosen, name => textMayBeNumbers || frame.HoldsNumbers(name));
        return new NodeTable(Path, Matrices.FrameTable(element, numbers))
        {
            TextColumns = [.. chosen.Except(numbers)],
            Annotations = new Annotations(
                side.ToDictionary(name => name, IReadOnlyList<string> (name) => frame.Text(name))
            ),
        };
    }

    private TableSource SourceOf(string[] header, Func<TableRequest, NodeTable> read) =>
        new(Path, (_, request) => WithStore(() => Annotate(read(request), request)))
        {
            IdCandidates = Cells.IdCandidates with { Header = header },
            Origin = Path,
        };

    private NodeTable Annotate(NodeTable table, TableRequest request)
    {
        NodeTable annotated = Cells.Annotate(table, request.SideColumns);
        if (Regions is { Names.Length: > 1 })
        {
            return annotated.InSamples(Regions.Column, Cells.Text(Regions.Column));
        }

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
