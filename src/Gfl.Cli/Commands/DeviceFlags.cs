using System.CommandLine;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Gfl.Cli.Mpi;

namespace Gfl.Cli.Commands;

/// <summary>The flags that say where to run.</summary>
internal sealed class DeviceFlags
{
    private readonly Option<string> device;
    private readonly Option<string> threads;

    public DeviceFlags(Command command)
    {
        device = command.Text(
            "--device",
            "auto|cuda|cpu|oracle",
            "Where to run. auto takes a GPU only for work that should repay starting it. oracle is a slow "
                + "emulated GPU, for tests. [default: auto]"
        );
        threads = command.Text("--threads", "N", "The number of CPU threads. [default: one for each processor]");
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

        return world?.Placement.Threads ?? Environment.ProcessorCount;
    }

    public Engine Open(ParseResult arguments, MpiWorld? world = null) =>
        new(Chosen(arguments), Threads(arguments, world), gpu: world?.Placement.IndexOnMachine ?? 0);

    /// <summary>
    /// For ranks that share one fit, and so must round alike. The engines agree on a GPU among themselves.
    /// </summary>
    public Engine OpenAlike(ParseResult arguments, MpiWorld? world)
    {
        string rounding = $"{Chosen(arguments) == Device.Oracle} {Fma.IsSupported || AdvSimd.IsSupported}";
        if (world is not null && !Placement.Alike(world, rounding).All(same => same))
        {
            throw new InputException(
                "the ranks have different devices, or processors with and without FMA. A fit needs them alike"
            );
        }

        return Open(arguments, world);
    }

    public Device Chosen(ParseResult arguments) => arguments.Choice<Device>(device) ?? Device.Auto;
}
