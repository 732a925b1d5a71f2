using System.CommandLine;
using Gfl.Cli.Messages;
using Gfl.Cli.Mpi;

namespace Gfl.Cli.Commands;

/// <summary>--mpi, without which no MPI library is loaded.</summary>
internal sealed class MpiFlag(Command command, string description)
{
    private readonly Option<bool> useMpi = command.Switch("--mpi", description);

    /// <summary>Without the flag there is one rank, and its world is null.</summary>
    public int OnEveryRank(ParseResult arguments, Terminal terminal, Func<MpiWorld?, int> run) =>
        arguments.GetValue(useMpi) ? MpiWorld.Run(terminal, run) : run(null);
}
