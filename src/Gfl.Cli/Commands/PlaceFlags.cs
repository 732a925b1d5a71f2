using System.CommandLine;
using Gfl.Cli.Input;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where in a file the places are, and how they are joined into a graph.</summary>
internal sealed class PlaceFlags(Command command)
{
    private readonly Option<string> columns = command.Text(
        AxisGuess.Flag,
        "X,Y[,Z]",
        "The columns of the coordinates, in --coordinates or else the attributes' file. [default: detected]"
    );

    private readonly Option<string> key = command.Text(
        "--coordinate-key",
        "NAME",
        "The h5ad obsm, npz array, sheet or map layer with the places."
    );

    private readonly Option<string> header = command.Text(
        OpenHeader.PlaceFlag,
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

    public PlaceRequest Read(ParseResult arguments)
    {
        string[] axes = arguments.Names(columns);
        if (axes.Length > Places.MaxDimensions)
        {
            throw new InputException($"{columns.Name} takes 1 to {Places.MaxDimensions} names, but got {axes.Length}");
        }

        return new PlaceRequest
        {
            Key = arguments.GetValue(key),
            Columns = axes,
            HasHeader = arguments.YesOrNo(header),
            InDegrees = arguments.YesOrNo(degrees),
            Neighbours = arguments.Number<int>(neighbours),
            Contiguity = arguments.Choice<Contiguity>(contiguity),
            GroupColumn = arguments.GetValue(group),
        };
    }
}
