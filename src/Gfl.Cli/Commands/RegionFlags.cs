using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>The flags that limit the shape and size of clusters.</summary>
internal sealed class RegionFlags
{
    private readonly Option<bool> contiguous;
    private readonly Option<string> minSize;

    public RegionFlags(Command command)
    {
        contiguous = command.Switch("--contiguous", "Make every cluster one connected region.");
        minSize = command.Text("--min-size", "N", "The fewest nodes in a cluster. [default: 1]");
    }

    public bool Contiguous(ParseResult arguments) => arguments.GetValue(contiguous);

    public int MinSize(ParseResult arguments) => arguments.Number<int>(minSize) ?? 1;
}
