using System.CommandLine;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Commands;

/// <summary>A subcommand of gfl.</summary>
internal abstract class GflCommand : Command
{
    protected GflCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(Execute);
    }

    /// <summary>The command line that ends the help.</summary>
    public abstract string Example { get; }

    protected Terminal Terminal { get; }

    /// <returns>The exit code.</returns>
    protected abstract int Execute(ParseResult arguments);
}
