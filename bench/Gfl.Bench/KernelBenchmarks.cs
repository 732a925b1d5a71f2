using System.CommandLine;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Gfl.Admm.Benchmarks;
using Gfl.Cli.Commands;
using Gfl.Kernels.Backends;
using Perfolizer.Horology;

namespace Gfl.Bench;

/// <summary>Times every workload on every device present, beside the limits of that device.</summary>
public class KernelBenchmarks : IDisposable
{
    private static readonly Dictionary<string, double> Work = [];
    private static readonly WorkloadKind[] Kinds = [.. Workloads.Arithmetic, .. Workloads.OnHost, .. Workloads.Memory];
    private static string filter = "";

    private Backend? backend;
    private Arena? arena;
    private Workload? workload;

    public static IEnumerable<string> DeviceNames
    {
        get
        {
            using Backend? gpu = AcceleratorBackend.TryOpenCuda(out _);
            int[] widths = CpuBackend.WidestVectorBits == 512 ? [512, 256] : [CpuBackend.WidestVectorBits];
            return [.. widths.Select(bits => $"cpu{bits}"), .. gpu is null ? [] : (string[])["cuda"]];
        }
    }

    public static IEnumerable<string> KernelNames =>
        Kinds
            .Select(kind => kind.Name)
            .Where(name => name.Contains(filter) || name.StartsWith("limit", StringComparison.Ordinal));

    [ParamsSource(nameof(DeviceNames))]
    public string Device { get; set; } = "";

    [ParamsSource(nameof(KernelNames))]
    public string Kernel { get; set; } = "";

    [GlobalSetup]
    public void Open()
    {
        WorkloadKind kind = Kinds.Single(each => each.Name == Kernel);
        backend =
            Device == "cuda"
                ? AcceleratorBackend.TryOpenCuda(out _)!
                : new CpuBackend(Environment.ProcessorCount, int.Parse(Device[3..], provider: null));
        arena = new Arena(IsAmong(Workloads.OnHost, Kernel) ? backend.Host : backend);
        workload = kind.Make(arena, kind.Rows);
        Work[$"{Device} {Kernel}"] = workload.Work;
    }

    [Benchmark]
    public void Run()
    {
        workload!.Run();
        arena!.Backend.Synchronize();
    }

    [GlobalCleanup]
    public void Dispose()
    {
        arena!.Dispose();
        backend!.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static Command Command()
    {
        var command = new Command("kernels", "Every kernel as a share of the device's measured limit.");
        Option<string> only = command.Text("--only", "TEXT", "Just the kernels whose names contain this.");
        command.SetAction(arguments =>
        {
            filter = arguments.GetValue(only) ?? "";
            Job job = Job
                .Default.WithToolchain(InProcessNoEmitToolchain.Instance)
                .WithWarmupCount(2)
                .WithIterationCount(12)
                .WithIterationTime(TimeInterval.FromMilliseconds(120))
                .WithUnrollFactor(1)
                .WithMinInvokeCount(1)
                .WithEvaluateOverhead(false);
            IConfig config = ManualConfig
                .CreateEmpty()
                .AddJob(job)
                .AddLogger(NullLogger.Instance)
                .AddColumnProvider(DefaultColumnProviders.Instance)
                .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
            Print(BenchmarkRunner.Run<KernelBenchmarks>(config));
        });
        return command;
    }

    private static bool IsAmong(WorkloadKind[] kinds, string name) => kinds.Any(kind => kind.Name == name);

    private static void Print(BenchmarkDotNet.Reports.Summary summary)
    {
        static string Key(BenchmarkReport report) =>
            $"{report.BenchmarkCase.Parameters[nameof(Device)]} {report.BenchmarkCase.Parameters[nameof(Kernel)]}";
        Dictionary<string, double> nanoseconds = summary.Reports.ToDictionary(Key, report =>
            report.ResultStatistics!.Median
        );
        double Rate(string key) => Work[key] / nanoseconds[key];

        Console.WriteLine(
            $"{summary.HostEnvironmentInfo.Cpu.Value.ProcessorName}, {Environment.ProcessorCount} threads, {summary.HostEnvironmentInfo.RuntimeVersion}"
        );
        Markdown.Header("device", "kernel", "rows", "median ms", "rate", "share of limit");
        foreach (
            (string device, string kernel) in DeviceNames
                .SelectMany(_ => KernelNames, (device, kernel) => (device, kernel))
                .Where(row => row.device != "cuda" || !IsAmong(Workloads.OnHost, row.kernel))
        )
        {
            string key = $"{device} {kernel}";
            (string unit, string limit) = IsAmong(Workloads.Memory, kernel)
                ? ("GB/s", Workloads.Memory[0].Name)
                : ("GFLOP/s", Workloads.Arithmetic[0].Name);
            Markdown.Row(
                device,
                kernel,
                $"{Kinds.Single(kind => kind.Name == kernel).Rows:N0}",
                $"{nanoseconds[key] / 1e6:F1}",
                $"{Rate(key):F1} {unit}",
                $"{100 * Rate(key) / Rate($"{device} {limit}"):F0}%"
            );
        }
    }
}
