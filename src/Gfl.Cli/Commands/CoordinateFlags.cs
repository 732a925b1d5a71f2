using System.CommandLine;
using Gfl.IO;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where in a file the coordinates are, and how they are joined into a graph.</summary>
internal sealed class CoordinateFlags(Command command)
{
    private readonly Option<string> columns = command.Text(
        "--coordinate-columns",
        "X,Y[,Z]",
        "The columns of the coordinates, in --coordinates or else the attributes' file. [default: detected]"
    );

    private readonly Option<string> key = command.Text(
        "--coordinate-key",
        "NAME",
        "The h5ad obsm, npz array, sheet or map layer with the coordinates."
    );

    private readonly Option<string> header = command.Text(
        "--coordinate-header",
        "yes|no",
        "Whether the first row of the coordinates holds names. [default: detected]"
    );

    private readonly Option<string> degrees = command.Text(
        "--degrees",
        "yes|no",
        "Whether the coordinates are longitude and latitude. [default: detected]"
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
        "Find neighbours only within each value of this column, such as a slide. With none, anywhere."
    );

    public LoadOptions Apply(ParseResult arguments, LoadOptions options)
    {
        return options with
        {
            CoordinateKey = arguments.GetValue(key),
            CoordinateColumns = [.. arguments.Names(columns)],
            CoordinateHeader = arguments.YesOrNo(header),
            Degrees = arguments.YesOrNo(degrees),
            Neighbors = arguments.Number<int>(neighbours),
            Contiguity = arguments.Choice<Contiguity>(contiguity),
            GroupColumn = arguments.GetValue(group),
        };
    }
}
