using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Gfl.Cli.Commands;
using Gfl.IO;
using Gfl.Ptx;
using MathNet.Numerics.Statistics;

namespace Gfl.Bench;

/// <summary>
/// What a GPU would leave to the host of a default fit: the time of a fit through the stand-in driver, less that inside
/// the driver. It says nothing of how fast a GPU is.
/// </summary>
internal sealed class HostShare(nint driverSeconds)
{
    private const int CpuRounds = 3;

    public static Command Command()
    {
        var command = new Command(
            "offload",
            "The share of a million nodes' fit that stays on the host. Takes many minutes."
        );
        Option<string> file = command.Text(
            "--attributes",
            "FILE",
            "With coordinates, to fit at k = 8 in place of a grid."
        );
        command.SetAction(arguments =>
        {
            nint driver = NativeLibrary.Load(Path.Combine(StandIn.Build(Processes.Repository), StandIn.Library));
            var share = new HostShare(NativeLibrary.GetExport(driver, "standin_device_seconds"));
            if (arguments.GetValue(file) is string path)
            {
                Dataset data = Datasets.Load([new SampleFiles(path)]);
                share.Print(data.Graph, data.Attributes, new FitOptions { Clusters = (8, 8) });
            }
            else
            {
                var grid = Simulation.Draw(Scenario.Grid, nodes: 1_000_000, separation: 0.5);
                share.Print(grid.Graph, grid.Attributes, new FitOptions());
            }
        });
        return command;
    }

    private void Print(Graph graph, AttributeTable attributes, FitOptions options)
    {
        using var cpu = new Engine(Device.Cpu);
        using var standIn = new Engine(Device.Cuda);

        // These compile the host's code and the kernels.
        Fit(standIn);
        Fit(cpu);

        Timed[] before = [.. Enumerable.Range(0, CpuRounds).Select(_ => Fit(cpu))];
        Timed offloaded = Fit(standIn);
        Timed[] onCpu = [.. before, .. Enumerable.Range(0, CpuRounds).Select(_ => Fit(cpu))];

        Markdown.Header("stage", "seconds on the CPU", "left on the host", "share");
        foreach (string stage in offloaded.Stages.Keys)
        {
            Row(stage, onCpu.Select(fit => fit.Stages[stage]).Median(), offloaded.Stages[stage]);
        }

        Row("The whole fit", onCpu.Select(fit => fit.Stages.Values.Sum()).Median(), offloaded.Stages.Values.Sum());
        double ari = Agreement.Between(onCpu[0].Result.Clusters.AsSpan(), offloaded.Result.Clusters.AsSpan()).Ari;
        Console.WriteLine($"The two clusterings have an ARI of {ari:F4}.");

        // A graph remembers what fits have worked out, so each gets a new one.
        Timed Fit(Engine engine)
        {
            var fresh = Graph.Stack([graph]);
            GC.Collect();
            var stages = new HostClock(driverSeconds);
            FitResult result = engine.Fit(fresh, attributes, options, stages);
            stages.Report(default);
            return new Timed(result, stages.Seconds);
        }

        static void Row(string stage, double whole, double left) =>
            Markdown.Row(stage, $"{whole:F2}", $"{left:F2}", $"{100 * left / whole:F0}%");
    }

    private sealed record Timed(FitResult Result, OrderedDictionary<string, double> Stages);

    /// <summary>The time of each stage outside the driver.</summary>
    private sealed class HostClock(nint driverSeconds) : IProgress<FitProgress>
    {
        private double start = Now(driverSeconds);
        private string? stage;

        public OrderedDictionary<string, double> Seconds { get; } = [];

        public void Report(FitProgress value)
        {
            if (stage is not null)
            {
                double now = Now(driverSeconds);
                Seconds[stage] = Seconds.GetValueOrDefault(stage) + now - start;
                start = now;
            }

            stage = value.Stage;
        }

        private static double Now(nint driverSeconds) =>
            Stopwatch.GetElapsedTime(0).TotalSeconds - BitConverter.Int64BitsToDouble(Marshal.ReadInt64(driverSeconds));
    }
}
