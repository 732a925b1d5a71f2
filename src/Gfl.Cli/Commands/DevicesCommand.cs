using System.CommandLine;
using System.Text;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.IO.Text;

namespace Gfl.Cli.Commands;

internal sealed class DevicesCommand : GflCommand
{
    private const int DeviceWidth = 8;
    private const int VerdictWidth = 7;
    private const int KernelWidth = 32;

    private static readonly Device[] Listed = [Device.Cpu, Device.Cuda, Device.Oracle];

    private readonly Option<bool> check;
    private readonly Option<bool> benchmark;
    private readonly Option<string> ptxFolder;

    public DevicesCommand(Terminal terminal)
        : base("devices", "List the devices that can run a fit.", terminal)
    {
        check = this.Switch(
            "--check",
            "Compare every kernel on the CPU and the GPU with a double-precision reference."
        );
        benchmark = this.Switch(
            "--benchmark",
            "Check and time the kernels and both presets on the CPU and the GPU, for a bug report."
        );
        ptxFolder = this.Text("--emit-ptx", "DIR", "Write the PTX of every CUDA kernel. Needs no GPU.");
    }

    public override string Example => "gfl devices --check";

    protected override int Execute(ParseResult arguments)
    {
        // The native program hands this command over, and these conditions let it leave that code out.
        bool passed =
            RuntimeFeature.IsDynamicCodeSupported && arguments.GetValue(benchmark)
                ? new DeviceBenchmark(Terminal).Run()
                : PrintDevices(arguments.GetValue(check));
        if (RuntimeFeature.IsDynamicCodeSupported && arguments.GetValue(ptxFolder) is string path)
        {
            EmitPtx(path);
        }

        return passed ? ExitCode.Done : ExitCode.Failed;
    }

    private bool PrintDevices(bool checkKernels)
    {
        bool passed = true;
        foreach (Device device in Listed)
        {
            passed &= PrintDevice(device, checkKernels && device != Device.Oracle);
        }

        return passed;
    }

    /// <returns>False if a kernel is wrong. A device that cannot be used is no failure.</returns>
    private bool PrintDevice(Device device, bool checkKernels)
    {
        Terminal.Out.Write(Phrase.Lower(device).PadRight(DeviceWidth));
        try
        {
            using var engine = new Engine(device);
            Terminal.Out.WriteLine(engine.Description);
            IReadOnlyList<Comparison> comparisons = checkKernels ? Diagnostics.CheckKernels(engine) : [];
            foreach (Comparison comparison in comparisons)
            {
                PrintComparison(comparison);
            }

            return comparisons.All(comparison => comparison.Passed);
        }
        catch (InputException unusable)
        {
            Terminal.Out.WriteLine(checkKernels ? $"{unusable.Message} (not checked)" : unusable.Message);
            return true;
        }
        catch (FitFailedException fault)
        {
            Terminal.Out.WriteLine($"{new string(' ', DeviceWidth)}{fault.Message}");
            return false;
        }
    }

    private void PrintComparison(Comparison comparison)
    {
        string indent = new(' ', DeviceWidth);
        string verdict = (comparison.Passed ? "ok" : "WRONG").PadRight(VerdictWidth);
        string kernel = comparison.Name.PadRight(KernelWidth);
        Terminal.Out.WriteLine($"{indent}{verdict}{kernel}relative error {comparison.Error:0.0e0}");
    }

    private void EmitPtx(string path)
    {
        using var folder = new OutputFolder(path, names: [], inputs: []);
        int count = 0;
        foreach ((string kernel, string ptx) in Diagnostics.CompilePtx())
        {
            Terminal.Cancellation.ThrowIfCancellationRequested();
            folder.Stage($"{kernel}.ptx", stream => stream.Write(Encoding.ASCII.GetBytes(ptx)));
            count++;
        }

        folder.Commit();
        Terminal.Out.WriteLine($"{count} kernels are in {path}.");
    }
}
