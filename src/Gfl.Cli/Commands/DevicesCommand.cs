using System.CommandLine;
using System.Text;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;

namespace Gfl.Cli.Commands;

internal sealed class DevicesCommand : GflCommand
{
    private readonly Option<bool> check;
    private readonly Option<string> ptxFolder;

    public DevicesCommand(Terminal terminal)
        : base("devices", "List the devices that can run a fit.", "gfl devices --check", terminal)
    {
        check = this.Switch(
            "--check",
            "Compare every kernel on the CPU and the GPU with a double-precision reference."
        );
        ptxFolder = this.Text("--emit-ptx", "DIR", "Write the PTX of every CUDA kernel. Needs no GPU.");
    }

    protected override int Execute(ParseResult arguments)
    {
        bool passed = true;
        foreach (Device device in (Device[])[Device.Cpu, Device.Cuda, Device.Oracle])
        {
            passed &= Report(device, arguments.GetValue(check) && device != Device.Oracle);
        }

        if (arguments.GetValue(ptxFolder) is string path)
        {
            EmitPtx(path);
        }

        return passed ? ExitCode.Done : ExitCode.Failed;
    }

    private bool Report(Device device, bool compare)
    {
        Terminal.Out.Write($"{Phrase.Lower(device), -8}");
        try
        {
            using var engine = new Engine(device);
            Terminal.Out.WriteLine(engine.Description);
            IReadOnlyList<Comparison> comparisons = compare ? Diagnostics.CheckKernels(engine) : [];
            foreach (Comparison comparison in comparisons)
            {
                Terminal.Out.WriteLine(
                    $"        {(comparison.Passed ? "ok" : "WRONG"), -7}{comparison.Name, -28}relative error {comparison.Error:0.0e0}"
                );
            }

            return comparisons.All(comparison => comparison.Passed);
        }
        catch (InputException unusable)
        {
            Terminal.Out.WriteLine(unusable.Message + (compare ? " (not checked)" : ""));
            return true;
        }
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
