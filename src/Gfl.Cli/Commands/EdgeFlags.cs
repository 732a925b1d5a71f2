using System.CommandLine;
using Gfl.IO;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say how the file of a graph is laid out.</summary>
internal sealed class EdgeFlags(Command command)
{
    private readonly Option<string> layout = command.Text(
        "--graph-layout",
        "list|rows|matrix",
        "How a table holds the graph: as a list with a row for each edge, as one row of sources and one "
            + "of targets, or as an adjacency matrix. [default: detected]"
    );

    private readonly Option<string> header = command.Text(
        "--graph-header",
        "yes|no",
        "Whether the graph's first row holds names. [default: detected]"
    );

    private readonly Option<string> columns = command.Text(
        "--edge-columns",
        "FROM,TO[,WEIGHT]",
        "The columns of an edge list that hold the two ends, and perhaps the weight. [default: detected]"
    );

    private readonly Option<bool> weighted = command.Switch(
        "--weighted",
        "Take edge weights from a third column, whatever its name."
    );

    private readonly Option<bool> unweighted = command.Switch("--unweighted", "Give every edge the weight 1.");

    public LoadOptions Apply(ParseResult arguments, LoadOptions options)
    {
        return options with
        {
            EdgeColumns = [.. arguments.Names(columns)],
            GraphLayout = arguments.Choice<EdgeLayout>(layout),
            GraphHeader = arguments.YesOrNo(header),
            Weighted = (arguments.GetValue(weighted), arguments.GetValue(unweighted)) switch
            {
                (true, true) => throw new InputException($"{weighted.Name} cannot go with {unweighted.Name}"),
                (false, false) => null,
                (bool isWeighted, _) => isWeighted,
            },
        };
    }
}
