using System.Diagnostics;
using System.Runtime.InteropServices;
using Gfl.Cli.Messages;
using Gfl.IO.Text;

namespace Gfl.Cli.Commands;

/// <summary>Checks and times the CPU and the GPU, and prints Markdown for a bug report.</summary>
internal sealed class DeviceBenchmark(Terminal terminal)
{
    /// <summary>
    /// In GFLOP/s. Where a device's peak is lower, the fits shrink in proportion, to stay within seconds.
    /// </summary>
    private const double PeakForFullFits = 100;

    private readonly List<(Engine Engine, double Peak)> timed = [];

    /// <returns>False if a kernel is wrong, or the GPU fails. A machine without a usable GPU is no failure.</returns>
    public bool Run()
    {
        string system = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}";
        Version version = typeof(Engine).Assembly.GetName().Version!;
        terminal.Out.WriteLine(
            $"gfl {version.ToString(3)} under {RuntimeInformation.FrameworkDescription} on {system}"
        );
        using var cpu = new Engine(Device.Cpu);
        bool passed = Measure(cpu);
        using Engine? gpu = OpenGpu();
        passed &= gpu is null || Measure(gpu);
        return Completes(PrintFits) && passed;
    }

    private Engine? OpenGpu()
    {
        try
        {
            return new Engine(Device.Cuda);
        }
        catch (InputException unusable)
        {
            terminal.Out.WriteLine($"{Environment.NewLine}No GPU was measured: {unusable.Message}.");
            return null;
        }
    }

    private bool Measure(Engine engine)
    {
        Heading($"{Phrase.Lower(engine.Device)}: {engine.Description}");
        bool agrees = false;
        return Completes(() => agrees = PrintChecks(engine)) && Completes(() => PrintKernels(engine)) && agrees;
    }

    /// <summary>What was printed before a fault still belongs in the report, and so does the rest.</summary>
    private bool Completes(Action part)
    {
        try
        {
            part();
            return true;
        }
        catch (Exception fault) when (fault is FitFailedException or InputException)
        {
            terminal.Out.WriteLine($"FAILED: {fault.Message}");
            return false;
        }
    }

    private bool PrintChecks(Engine engine)
    {
        var clock = Stopwatch.StartNew();
        IReadOnlyList<Comparison> comparisons = Diagnostics.CheckKernels(engine);
        Comparison[] wrong = [.. comparisons.Where(comparison => !comparison.Passed)];
        string agreeing = $"{comparisons.Count - wrong.Length} of {comparisons.Count} outputs agree with the reference";
        terminal.Out.WriteLine($"{agreeing}. Compiling and checking took {clock.Elapsed.TotalSeconds:F1} s.");
        foreach (Comparison comparison in wrong)
        {
            terminal.Out.WriteLine($"- WRONG: {comparison.Name}, with a relative error of {comparison.Error:0.0e0}");
        }

        return wrong.Length == 0;
    }

    private void PrintKernels(Engine engine)
    {
        List<Diagnostics.KernelTiming> timings = Diagnostics.TimeKernels(engine, terminal.Cancellation);
        terminal.Out.WriteLine();
        Header("kernel", "rows", "ms", "rate", "share of limit");
        foreach (Diagnostics.KernelTiming timing in timings)
        {
            Row(
                timing.Kernel,
                $"{timing.Rows}",
                $"{1000 * timing.Seconds:F3}",
                $"{timing.Rate:F2} {timing.Unit}",
                $"{100 * timing.Share:F0}%"
            );
        }

        timed.Add((engine, Peak: timings[0].Rate));
    }

    private void PrintFits()
    {
        Heading("Fits of a grid with four regions");
        double size = Math.Min(1, timed.Min(device => device.Peak) / PeakForFullFits);
        int side = Math.Max(12, (int)(700 * Math.Sqrt(size)));
        var paper = new FitOptions
        {
            Preset = Preset.Paper,
            Lambdas = [1],
            Iterations = 10,
            Samples = Math.Max(4, (int)(500 * size)),
        };
        Header(
            "preset",
            "nodes",
            "device",
            "seconds",
            "times the CPU's speed",
            "ARI with the regions",
            "ARI with the CPU"
        );
        PrintFit("auto", Simulation.Draw(Scenario.Grid, side * side, features: 50), new FitOptions());
        PrintFit(
            $"paper, {paper.Iterations} iterations of {paper.Samples} samples",
            Simulation.Draw(Scenario.Grid, nodes: 144, separation: 2),
            paper
        );
    }

    private void PrintFit(string preset, Simulation grid, FitOptions options)
    {
        (double Seconds, FitResult Result)? onCpu = null;
        foreach ((Engine engine, _) in timed)
        {
            var clock = Stopwatch.StartNew();
            FitResult result = engine.Fit(grid.Graph, grid.Attributes, options, cancellation: terminal.Cancellation);
            double seconds = clock.Elapsed.TotalSeconds;
            onCpu ??= (seconds, result);
            Row(
                preset,
                $"{grid.Graph.Nodes}",
                Phrase.Lower(engine.Device),
                $"{seconds:F2}",
                $"{onCpu.Value.Seconds / seconds:F2}",
                $"{Agreement.Between(grid.Labels.AsSpan(), result.Clusters.AsSpan()).Ari:F3}",
                $"{Agreement.Between(onCpu.Value.Result.Clusters.AsSpan(), result.Clusters.AsSpan()).Ari:F3}"
            );
        }
    }

    private void Heading(string text) =>
        terminal.Out.WriteLine($"{Environment.NewLine}### {text}{Environment.NewLine}");

    private void Header(params string[] names)
    {
        Row(names);
        Row(Array.ConvertAll(names, _ => "---"));
    }

    private void Row(params string[] cells) => terminal.Out.WriteLine($"| {string.Join(" | ", cells)} |");
}
