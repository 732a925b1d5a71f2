using System.CommandLine;
using Gfl.Cli.Messages;
using Gfl.Cli.Parallel;

namespace Gfl.Cli.Commands;

/// <param name="command">Gets the flags.</param>
/// <param name="mpiHelp">What --mpi does, for a command that has it.</param>
internal sealed class DeviceFlags(Command command, string? mpiHelp = null)
{
    private readonly Option<string> device = command.Text(
        "--device",
        "auto|cuda|cpu|oracle",
        "Where to run. [default: auto]"
    );
    private readonly Option<string> threads = command.Text(
        "--threads",
        "N",
        "CPU threads. [default: one for each processor]"
    );
    private readonly Option<bool>? useMpi = mpiHelp is null ? null : command.Switch("--mpi", mpiHelp);

    public bool AreGiven(ParseResult arguments) =>
        arguments.GetValue(device) is not null || arguments.GetValue(threads) is not null;

    public int Threads(ParseResult arguments, Mpi? mpi) =>
        arguments.Number<int>(threads) is int given and not 0 ? given
        : mpi is null ? Environment.ProcessorCount
        : Mpi.Threads;

    public Engine Open(ParseResult arguments, Mpi? mpi = null) =>
        new(arguments.Choice<Device>(device) ?? Device.Auto, Threads(arguments, mpi), mpi?.LocalIndex ?? 0);

    /// <summary>No MPI library is loaded without --mpi.</summary>
    public int OnEveryRank(ParseResult arguments, Terminal terminal, Func<Mpi?, int> run) =>
        useMpi is not null && arguments.GetValue(useMpi) ? Mpi.Run(terminal, run) : run(null);
}
