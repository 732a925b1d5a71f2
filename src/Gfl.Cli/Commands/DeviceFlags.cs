using System.CommandLine;
using Gfl.Cli.Mpi;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where to run.</summary>
internal sealed class DeviceFlags
{
    private readonly Option<string> device;
    private readonly Option<string> threads;

    public DeviceFlags(Command command)
    {
        device = command.Text("--device", "auto|cuda|cpu|oracle", "Where to run. [default: auto]");
        threads = command.Text("--threads", "N", "CPU threads. [default: one for each processor]");
    }

    public bool AreGiven(ParseResult arguments) =>
        arguments.GetValue(device) is not null || arguments.GetValue(threads) is not null;

    public int Threads(ParseResult arguments, MpiWorld? world)
    {
        int given = arguments.Number<int>(threads) ?? 0;
        if (given != 0)
        {
            return given;
        }

        return world is null ? Environment.ProcessorCount : MpiWorld.Threads;
    }

    public Engine Open(ParseResult arguments, MpiWorld? world = null)
    {
        Device chosen = arguments.Choice<Device>(device) ?? Device.Auto;
        return new Engine(chosen, Threads(arguments, world), gpu: world?.LocalIndex ?? 0);
    }
}
