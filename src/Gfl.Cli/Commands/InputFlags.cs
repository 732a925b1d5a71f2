using System.CommandLine;
using Gfl.Cli.Input;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where the data is and how to read it.</summary>
internal sealed class InputFlags(Command command)
{
    private readonly Option<string> attributes = command.Text(
        "--attributes",
        "FILE",
        "A row for each node: text, xlsx, Parquet, npy, npz, mtx, a 10x folder, h5ad, GeoJSON, shp, GraphML or GML.",
        required: true
    );

    private readonly Option<string> graph = command.Text(
        "--graph",
        "FILE",
        "An edge list, an adjacency matrix, mtx, npz, GAL, GWT, GraphML or GML. [default: from the coordinates or the attributes' file]"
    );
    private readonly Option<string> coordinates = command.Text(
        "--coordinates",
        "FILE",
        "Points or polygons. They give the map, and the graph if there is no --graph."
    );
    private readonly Option<string> neighbours = command.Text(
        "--neighbors",
        "K",
        "Join each point to its K nearest. [default: 6]"
    );
    private readonly Option<string> contiguity = command.Text(
        "--contiguity",
        "queen|rook",
        "Join polygons that share a point, or a border. [default: queen]"
    );
    private readonly Option<string> group = command.Text(
        "--group-column",
        "NAME",
        "Find neighbours only within each value of this column, such as a slide."
    );
    private readonly Option<string> layer = command.Text(
        "--layer",
        "NAME",
        "The h5ad layer or obsm, npz array or sheet with the attributes."
    );
    private readonly Option<string> graphKey = command.Text(
        "--graph-key",
        "NAME",
        "The h5ad obsp or npz array with the graph."
    );
    private readonly Option<string> idColumn = command.Text(
        "--id-column",
        "NAME",
        "The column of node ids. [default: detected]"
    );
    private readonly Option<string> columns = command.Text("--columns", "A,B,...", "Use only these attributes.");
    private readonly Option<string> exclude = command.Text("--exclude", "A,B,...", "Leave these attributes out.");
    private readonly Option<string> header = command.Text(
        "--header",
        "yes|no",
        "Whether the table's first row holds names. [default: detected]"
    );
    private readonly Option<string> decimalMark = command.Text(
        "--decimal",
        "point|comma",
        "The decimal mark. [default: detected]"
    );
    private readonly Option<bool> transpose = command.Switch("--transpose", "The table has a column for each node.");
    private readonly Option<bool> byPosition = command.Switch(
        "--by-position",
        "Join the graph's nodes to the table's rows in order, ignoring ids."
    );
    private readonly Option<bool> weighted = command.Switch(
        "--weighted",
        "Take edge weights from a third column, whatever its name."
    );

    private enum Answer
    {
        Yes,
        No,
    }

    public InputRequest Read(ParseResult arguments) =>
        new()
        {
            Graph = arguments.GetValue(graph),
            Attributes = arguments.GetRequiredValue(attributes),
            Coordinates = arguments.GetValue(coordinates),
            Neighbours = arguments.Number<int>(neighbours),
            Contiguity = arguments.Choice<Contiguity>(contiguity),
            Layer = arguments.GetValue(layer),
            GraphKey = arguments.GetValue(graphKey),
            ByPosition = arguments.GetValue(byPosition),
            Weighted = arguments.GetValue(weighted),
            Table = new()
            {
                IdColumn = arguments.GetValue(idColumn),
                GroupColumn = arguments.GetValue(group),
                Columns = arguments.Names(columns),
                Exclude = arguments.Names(exclude),
                HasHeader = arguments.Choice<Answer>(header) is Answer answer ? answer == Answer.Yes : null,
                Decimal = arguments.Choice<DecimalMark>(decimalMark),
                Transpose = arguments.GetValue(transpose),
            },
        };
}
