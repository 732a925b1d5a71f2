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

        return world?.Placement.Threads ?? Environment.ProcessorCount;
    }

    public Engine Open(ParseResult arguments, MpiWorld? world = null) => Open(Chosen(arguments), arguments, world);

    /// <summary>
    /// For ranks that share one fit. Each makes the fit's choices from its own sums, so ranks that round differently
    /// could part ways and then wait for each other for ever.
    /// </summary>
    public Engine OpenAlike(ParseResult arguments, MpiWorld? world)
    {
        Engine engine = Open(arguments, world);
        if (world is null || RoundAlike(engine, world))
        {
            return engine;
        }

        engine.Dispose();
        bool allLeaveItOpen =
            Placement.Alike(world, $"{Chosen(arguments)}").All(same => same) && Chosen(arguments) == Device.Auto;
        Engine? onCpu = allLeaveItOpen ? Open(Device.Cpu, arguments, world) : null;
        if (onCpu is not null && RoundAlike(onCpu, world))
        {
            return onCpu;
        }

        onCpu?.Dispose();
        throw new InputException(
            "the ranks have different devices, or processors with and without FMA. A fit needs them alike"
        );
    }

    private static bool RoundAlike(Engine engine, MpiWorld world)
    {
        bool fusesProducts = engine.Device == Device.Cuda || Fma.IsSupported || AdvSimd.IsSupported;
        return Placement.Alike(world, $"{engine.Device} {fusesProducts}").All(same => same);
    }

    private Device Chosen(ParseResult arguments) => arguments.Choice<Device>(device) ?? Device.Auto;

    private Engine Open(Device chosen, ParseResult arguments, MpiWorld? world) =>
        new(chosen, Threads(arguments, world), gpu: world?.Placement.IndexOnMachine ?? 0);
}
