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
            "The table with a row for each node: delimited text, xlsx, Parquet, npy, npz, mtx, a 10x folder "
                + "or h5, h5ad, AnnData or SpatialData in Zarr, GeoJSON, GeoPackage, shp, GraphML or GML. For "
                + "several samples, repeat this flag, and likewise --graph and --coordinates.",
            needsAttributes
        );
        graph = command.Files(
            "--graph",
            "The edges: an edge list or an adjacency matrix, or a file of mtx, npz, GAL, GWT, KWT, GraphML or "
                + "GML. [default: from the coordinates or the attributes' file]"
        );
        coordinates = command.Files(
            "--coordinates",
            "The nodes' points or polygons. The report draws them, and without --graph the graph is built "
                + "from them."
        );
        spatial = new CoordinateFlags(command);
        edges = new EdgeFlags(command);
        layer = command.Text(
            "--layer",
            "NAME",
            "The part of the file that holds the attributes: a layer or obsm of AnnData, an array of an npz, "
                + "a sheet or a map layer."
        );
        graphKey = command.Text(
            "--graph-key",
            "NAME",
            "The part of the file that holds the graph: an obsp of AnnData, an array of an npz or a sheet."
        );
        idColumn = command.Text(
            "--id-column",
            "NAME",
            "The column of node ids, in any of the files. The name none says that there is no such column. "
                + "[default: detected]"
        );
        columns = command.Text("--columns", "A,B,...", "Use only these attributes.");
        exclude = command.Text("--exclude", "A,B,...", "Leave these attributes out.");
        header = command.Text("--header", "yes|no", "Whether the table's first row holds names. [default: detected]");
        decimalMark = command.Text(
            "--decimal",
            "point|comma",
            "The decimal mark, for files whose numbers could be read either way."
        );
        encoding = command.Text("--encoding", "NAME", "The code page of text that is not Unicode. [default: 1252]");
        transpose = command.Switch(
            "--transpose",
            "The table has a column for each node, and a row for each attribute."
        );
        longColumns = command.Text(
            "--long",
            "TIME,VALUE",
            "The table has a row for each node and time. Name the column of the times, and then one or more "
                + "columns of values."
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
