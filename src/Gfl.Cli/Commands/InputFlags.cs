using System.CommandLine;
using Gfl.Cli.Input.Formats;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where the data is and how to read it.</summary>
internal sealed class InputFlags
{
    private readonly Option<string[]> attributes;
    private readonly Option<string[]> graph;
    private readonly Option<string[]> coordinates;
    private readonly Option<string> neighbours;
    private readonly Option<string> contiguity;
    private readonly Option<string> group;
    private readonly Option<string> layer;
    private readonly Option<string> graphKey;
    private readonly Option<string> idColumn;
    private readonly Option<string> columns;
    private readonly Option<string> exclude;
    private readonly Option<string> header;
    private readonly Option<string> decimalMark;
    private readonly Option<bool> transpose;
    private readonly Option<bool> byPosition;
    private readonly Option<bool> weighted;

    public InputFlags(Command command, bool needsAttributes)
    {
        attributes = command.Files(
            "--attributes",
            "A row for each node: text, xlsx, Parquet, npy, npz, mtx, a 10x folder, h5ad, "
                + "GeoJSON, shp, GraphML or GML. Repeat it for each sample, as also --graph and --coordinates.",
            needsAttributes
        );
        graph = command.Files(
            "--graph",
            "An edge list, an adjacency matrix, mtx, npz, GAL, GWT, GraphML or GML. "
                + "[default: from the coordinates or the attributes' file]"
        );
        coordinates = command.Files(
            "--coordinates",
            "Points or polygons. They give the map, and the graph if there is no --graph."
        );
        neighbours = command.Text("--neighbors", "K", "Join each point to its K nearest. [default: 6]");
        contiguity = command.Text(
            "--contiguity",
            "queen|rook",
            "Join polygons that share a point, or a border. [default: queen]"
        );
        group = command.Text(
            "--group-column",
            "NAME",
            "Find neighbours only within each value of this column, such as a slide."
        );
        layer = command.Text("--layer", "NAME", "The h5ad layer or obsm, npz array or sheet with the attributes.");
        graphKey = command.Text("--graph-key", "NAME", "The h5ad obsp or npz array with the graph.");
        idColumn = command.Text("--id-column", "NAME", "The column of node ids. [default: detected]");
        columns = command.Text("--columns", "A,B,...", "Use only these attributes.");
        exclude = command.Text("--exclude", "A,B,...", "Leave these attributes out.");
        header = command.Text("--header", "yes|no", "Whether the table's first row holds names. [default: detected]");
        decimalMark = command.Text("--decimal", "point|comma", "The decimal mark. [default: detected]");
        transpose = command.Switch("--transpose", "The table has a column for each node.");
        byPosition = command.Switch(
            "--by-position",
            "Join the graph's nodes to the table's rows in order, ignoring ids."
        );
        weighted = command.Switch("--weighted", "Take edge weights from a third column, whatever its name.");
    }

    private enum Answer
    {
        Yes,
        No,
    }

    /// <summary>A request for each file of attributes.</summary>
    public InputRequest[] ReadSamples(ParseResult arguments)
    {
        string[] tables = arguments.GetValue(attributes) ?? [];
        string?[] graphs = ForEachSample(arguments, graph, tables.Length);
        string?[] places = ForEachSample(arguments, coordinates, tables.Length);
        return [.. tables.Select((table, sample) => Read(arguments, table, graphs[sample], places[sample]))];
    }

    /// <summary>A request for each file of places, if there are no attributes.</summary>
    public InputRequest[] ReadPlacesAlone(ParseResult arguments)
    {
        string[] files = arguments.GetValue(attributes) is { Length: > 0 } ? [] : arguments.GetValue(coordinates) ?? [];
        return Array.ConvertAll(files, file => Read(arguments, table: "", edges: null, places: file));
    }

    /// <summary>A single file serves every sample, as the counties do every year.</summary>
    private static string?[] ForEachSample(ParseResult arguments, Option<string[]> option, int samples)
    {
        string?[] files = arguments.GetValue(option) ?? [];
        if (files.Length > 1 && samples > 0 && files.Length != samples)
        {
            throw new InputException(
                $"{option.Name} is given {files.Length} times, but --attributes {samples}. Give one, or one for each"
            );
        }

        return files.Length > 1 ? files : [.. Enumerable.Repeat(files.FirstOrDefault(), samples)];
    }

    private InputRequest Read(ParseResult arguments, string table, string? edges, string? places)
    {
        return new InputRequest
        {
            Graph = edges,
            Attributes = table,
            Coordinates = places,
            Neighbours = arguments.Number<int>(neighbours),
            Contiguity = arguments.Choice<Contiguity>(contiguity),
            Layer = arguments.GetValue(layer),
            GraphKey = arguments.GetValue(graphKey),
            ByPosition = arguments.GetValue(byPosition),
            Weighted = arguments.GetValue(weighted),
            Table = ReadTable(arguments),
        };
    }

    private TableRequest ReadTable(ParseResult arguments)
    {
        Answer? hasHeader = arguments.Choice<Answer>(header);
        return new TableRequest
        {
            IdColumn = arguments.GetValue(idColumn),
            GroupColumn = arguments.GetValue(group),
            Columns = arguments.Names(columns),
            Exclude = arguments.Names(exclude),
            HasHeader = hasHeader is null ? null : hasHeader == Answer.Yes,
            Decimal = arguments.Choice<DecimalMark>(decimalMark),
            Transpose = arguments.GetValue(transpose),
        };
    }
}
