using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;
using PureHDF;

namespace Gfl.Cli.Input.Formats;

/// <summary>An .h5ad file of AnnData 0.7 or later.</summary>
internal sealed class AnnDataFile(string path, ReadContext context) : DataFile(path, context)
{
    private const string MainMatrix = "X";
    private const string RawMatrix = "raw/X";
    private const string Coordinates = "obsm/spatial";

    private readonly AnnDataElements elements = new(path);

    public override bool IsSelfContained => true;

    public override TableWithIds ReadTable(TableRequest request) => WithFile(file => ReadTable(file, request));

    public override EdgeSet? ReadEdges() => WithFile(ReadEdges);

    public override Places? ReadPlaces(NodeIds? knownIds) => WithFile(ReadPlaces);

    /// <summary>The first element that has the name, with or without its group.</summary>
    private static string? Find(string[] found, string name) =>
        Array.Find(found, element => element == name || element.EndsWith($"/{name}", StringComparison.Ordinal));

    private static bool Exists(IH5Group file, string element)
    {
        string topLevel = element.Split('/')[0];
        return file.LinkExists(topLevel) && file.LinkExists(element);
    }

    /// <summary>Only those of text, which every writer stores in a way that is read here.</summary>
    private static bool HasFewCategories(IH5Object column) =>
        column is IH5Group group
        && group.LinkExists("codes")
        && group.LinkExists("categories")
        && group.Get("categories")
            is IH5Dataset { Type.Class: H5DataTypeClass.VariableLength, Space.Dimensions: [<= FewValues.MostValues] };

    private static string[] Members(IH5Group file, string group) =>
        file.LinkExists(group) ? [.. file.Group(group).Children().Select(member => $"{group}/{member.Name}")] : [];

    private TableWithIds ReadTable(IH5Group file, TableRequest request)
    {
        string element = ChooseLayer(file);
        string[]? names = ColumnNamesOf(file, element);
        NodeIds ids = ReadIds(file);
        AttributeTable values = elements.Table(file.Get(element), names);
        var table = TableWithIds.OfMatrix(Path, ids, values, request);
        return table with
        {
            IdColumn = "obs_names",
            Groups = ReadGroups(file, request.GroupingColumn),
            Annotations = ReadAnnotations(file, request),
        };
    }

    private EdgeSet? ReadEdges(IH5Group file)
    {
        if (ChooseGraph(file) is not string element)
        {
            return null;
        }

        bool holdsDistances = element.Contains("distance", StringComparison.OrdinalIgnoreCase);
        SparseEntries matrix = elements.Entries(file.Get(element));
        EdgeSet edges = matrix.ToEdges(ReadIds(file), weighted: !holdsDistances);
        edges.Description = $"{element} of {Path}";
        return edges;
    }

    private Places? ReadPlaces(IH5Group file)
    {
        if (!Exists(file, Coordinates))
        {
            return null;
        }

        NodeIds ids = ReadIds(file);
        AttributeTable values = elements.Table(file.Get(Coordinates), names: null);
        return Places.Of(new TableWithIds(Path, ids, values));
    }

    private string ChooseLayer(IH5Group file)
    {
        string wanted = Context.Request.Layer ?? MainMatrix;
        string[] matrices = Array.FindAll([MainMatrix, RawMatrix], element => Exists(file, element));
        string[] found = [.. matrices, .. Members(file, "layers"), .. Members(file, "obsm")];
        return Find(found, wanted)
            ?? throw Error($"there is no {Phrase.Quote(wanted)}. With --layer, name one of {Phrase.List(found)}");
    }

    /// <summary>
    /// A stored spatial graph comes first, then the coordinates, and a graph of expression neighbours last.
    /// Null if the graph is to be built from the coordinates, or there is none.
    /// </summary>
    private string? ChooseGraph(IH5Group file)
    {
        InputRequest request = Context.Request;
        string[] found = Members(file, "obsp");
        bool canUsePlaces = Exists(file, Coordinates) && request.Graph is null;
        if (request.GraphKey is string key)
        {
            string listed = found.Length == 0 ? "nothing" : Phrase.List(found);
            return Find(found, key) ?? throw Error($"--graph-key names {Phrase.Quote(key)}, but obsp has {listed}");
        }

        string? spatial = Find(found, "spatial_connectivities");
        if (canUsePlaces)
        {
            bool asksForNewGraph = request.Neighbours is not null || request.Table.GroupColumn is not null;
            return asksForNewGraph ? null : spatial;
        }

        string? only = found.Length == 1 ? found[0] : null;
        return spatial ?? Find(found, "connectivities") ?? only;
    }

    /// <summary>The genes, or null for an embedding, whose columns are not genes.</summary>
    private string[]? ColumnNamesOf(IH5Group file, string element)
    {
        if (element.StartsWith("obsm/", StringComparison.Ordinal))
        {
            return null;
        }

        return elements.Index(file.Group(element == RawMatrix ? "raw/var" : "var"));
    }

    private NodeIds ReadIds(IH5Group file) => NodeIds.Of(Path, elements.Index(file.Group("obs")));

    private string[]? ReadGroups(IH5Group file, string? column)
    {
        IH5Group cells = file.Group("obs");
        return column is not null && cells.LinkExists(column) ? elements.Text(cells, column) : null;
    }

    /// <summary>The side columns, and the categorical ones with few values.</summary>
    private Annotations ReadAnnotations(IH5Group file, TableRequest request)
    {
        IH5Group cells = file.Group("obs");
        Annotations annotations = [];
        foreach (IH5Object column in cells.Children())
        {
            bool isNamed = request.SideColumns.Contains(column.Name, StringComparer.OrdinalIgnoreCase);
            if (isNamed || HasFewCategories(column))
            {
                annotations[column.Name] = elements.Text(cells, column.Name);
            }
        }

        return annotations;
    }

    private T WithFile<T>(Func<IH5Group, T> read)
    {
        return WithLibrary(".h5ad", () =>
        {
            using var file = H5File.OpenRead(Path);
            if (!file.LinkExists("obs") || file.Get("obs") is not IH5Group)
            {
                throw Error("it is HDF5, but not AnnData 0.7 or later. Save it again with write_h5ad");
            }

            return read(file);
        });
    }
}
