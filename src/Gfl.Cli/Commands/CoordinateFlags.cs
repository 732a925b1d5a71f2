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
        "The part of the file that holds the coordinates: an obsm of AnnData, an array of an npz, a sheet "
            + "or a map layer."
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
        "Join each point to its K nearest neighbours. [default: 6]"
    );

    private readonly Option<string> contiguity = command.Text(
        "--contiguity",
        "queen|rook",
        "Join polygons that share at least a point (queen), or a stretch of border (rook). [default: " + "queen]"
    );

    private readonly Option<string> group = command.Text(
        "--group-column",
        "NAME",
        "Join only nodes that have the same value in this column, such as their slide. The name none lets "
            + "any nodes be joined. [default: detected]"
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
