using System.CommandLine;

namespace Gfl.Cli.Commands;

internal sealed class RegionFlags(Command command)
{
    private readonly Option<bool> contiguous = command.Switch(
        "--contiguous",
        "Make every cluster one connected region."
    );
    private readonly Option<string> minSize = command.Text(
        "--min-size",
        "N",
        "The fewest nodes in a cluster. [default: 1]"
    );

    public (bool Contiguous, int MinSize) Read(ParseResult arguments) =>
        (arguments.GetValue(contiguous), arguments.Number<int>(minSize) ?? 1);
}
