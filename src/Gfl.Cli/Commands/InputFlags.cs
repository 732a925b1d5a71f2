using System.CommandLine;
using System.Text;
using Gfl.IO;
using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where the data is and how to read it.</summary>
internal sealed class InputFlags
{
    private readonly Option<string[]> attributes;
    private readonly Option<string[]> graph;
    private readonly Option<string[]> coordinates;
    private readonly CoordinateFlags spatial;
    private readonly EdgeFlags edges;
    private readonly Option<string> layer;
    private readonly Option<string> graphKey;
    private readonly Option<string> idColumn;
    private readonly Option<string> columns;
    private readonly Option<string> exclude;
    private readonly Option<string> header;
    private readonly Option<string> decimalMark;
    private readonly Option<string> encoding;
    private readonly Option<string> longColumns;
    private readonly Option<bool> transpose;
    private readonly Option<bool> byPosition;

    public InputFlags(Command command, bool needsAttributes)
    {
        attributes = command.Files(
            "--attributes",
            "A row for each node: text, xlsx, Parquet, npy, npz, mtx, a 10x folder or h5, h5ad, AnnData or SpatialData "
                + "in Zarr, GeoJSON, GeoPackage, shp, GraphML or GML. "
                + "Repeat it for each sample, as also --graph and --coordinates.",
            needsAttributes
        );
        graph = command.Files(
            "--graph",
            "An edge list or array, an adjacency matrix, mtx, npz, GAL, GWT, KWT, GraphML or GML. "
                + "[default: from the coordinates or the attributes' file]"
        );
        coordinates = command.Files(
            "--coordinates",
            "Points or polygons. They give the map, and the graph if there is no --graph."
        );
        spatial = new CoordinateFlags(command);
        edges = new EdgeFlags(command);
        layer = command.Text(
            "--layer",
            "NAME",
            "The AnnData layer or obsm, npz array, sheet or map layer with the attributes."
        );
        graphKey = command.Text("--graph-key", "NAME", "The AnnData obsp, npz array or sheet with the graph.");
        idColumn = command.Text(
            "--id-column",
            "NAME",
            "The column of node ids in any of the files, or none. [default: detected]"
        );
        columns = command.Text("--columns", "A,B,...", "Use only these attributes.");
        exclude = command.Text("--exclude", "A,B,...", "Leave these attributes out.");
        header = command.Text("--header", "yes|no", "Whether the table's first row holds names. [default: detected]");
        decimalMark = command.Text("--decimal", "point|comma", "The decimal mark, where a file leaves it open.");
        encoding = command.Text("--encoding", "NAME", "The code page of text that is not Unicode. [default: 1252]");
        transpose = command.Switch("--transpose", "The table has a column for each node.");
        longColumns = command.Text(
            "--long",
            "TIME,VALUE",
            "The table has a row for each node and time. Name those two columns, or several of values."
        );
        byPosition = command.Switch("--by-position", "Join the files' rows in order, ignoring ids.");
    }

    public SampleFiles[] ReadSamples(ParseResult arguments)
    {
        string[] tables = arguments.GetValue(attributes) ?? [];
        string?[] graphs = ForEachSample(arguments, graph, tables.Length);
        string?[] maps = ForEachSample(arguments, coordinates, tables.Length);
        return [.. tables.Select((table, sample) => new SampleFiles(table, graphs[sample], maps[sample]))];
    }

    /// <summary>A request for each file of coordinates, if there are no attributes.</summary>
    public InputRequest[] ReadCoordinatesAlone(ParseResult arguments)
    {
        string[] files = arguments.GetValue(attributes) is { Length: > 0 } ? [] : arguments.GetValue(coordinates) ?? [];
        return Array.ConvertAll(files, file => new InputRequest(
            new SampleFiles(Attributes: "", Coordinates: file),
            ReadOptions(arguments)
        ));
    }

    public LoadOptions ReadOptions(ParseResult arguments)
    {
        var options = new LoadOptions
        {
            Layer = arguments.GetValue(layer),
            GraphKey = arguments.GetValue(graphKey),
            IdColumn = arguments.GetValue(idColumn),
            Columns = [.. arguments.Names(columns)],
            Exclude = [.. arguments.Names(exclude)],
            ByPosition = arguments.GetValue(byPosition),
            Header = arguments.YesOrNo(header),
            Transpose = arguments.GetValue(transpose),
            Long = [.. arguments.Names(longColumns)],
            DecimalMark = arguments.Choice<DecimalMark>(decimalMark),
            Encoding = ReadEncoding(arguments),
        };
        return edges.Apply(arguments, spatial.Apply(arguments, options));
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

    private Encoding? ReadEncoding(ParseResult arguments)
    {
        if (arguments.GetValue(encoding) is not string name)
        {
            return null;
        }

        return CodePages.Find(name)
            ?? throw new InputException(
                $"{encoding.Name} takes a name such as 1251 or shift_jis, but got {Wording.Quote(name)}"
            );
    }
}
