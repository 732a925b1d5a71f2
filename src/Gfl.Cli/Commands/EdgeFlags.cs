using System.CommandLine;
using Gfl.Cli.Input;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say how the file of a graph is laid out.</summary>
internal sealed class EdgeFlags(Command command)
{
    private readonly Option<string> layout = command.Text(
        EdgeLayoutGuess.Flag,
        "list|rows|matrix",
        "A row for each edge, a row for each end, or an adjacency matrix. [default: detected]"
    );

    private readonly Option<string> header = command.Text(
        EdgeListGuess.HeaderFlag,
        "yes|no",
        "Whether the graph's first row holds names. [default: detected]"
    );

    private readonly Option<string> columns = command.Text(
        EdgeColumnGuess.Flag,
        "FROM,TO[,WEIGHT]",
        "The columns of an edge list. [default: detected]"
    );

    private readonly Option<bool> weighted = command.Switch(
        "--weighted",
        "Take edge weights from a third column, whatever its name."
    );

    private readonly Option<bool> unweighted = command.Switch("--unweighted", "Give every edge the weight 1.");

    public GraphRequest Read(ParseResult arguments)
    {
        string[] names = arguments.Names(columns);
        if (names.Length is not (0 or 2 or 3))
        {
            throw new InputException($"{columns.Name} takes 2 or 3 names, but got {names.Length}");
        }

        return new GraphRequest
        {
            Columns = names,
            Layout = arguments.Choice<EdgeLayout>(layout) ?? (names.Length > 0 ? EdgeLayout.List : null),
            HasHeader = arguments.YesOrNo(header),
            Weighted = (arguments.GetValue(weighted), arguments.GetValue(unweighted)) switch
            {
                (true, true) => throw new InputException($"{weighted.Name} cannot go with {unweighted.Name}"),
                (false, false) => null,
                (bool isWeighted, _) => isWeighted,
            },
        };
    }
}
