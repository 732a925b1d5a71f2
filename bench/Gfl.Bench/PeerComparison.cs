using System.CommandLine;
using System.Diagnostics;
using Gfl.Admm.Benchmarks;
using Gfl.Kernels.Backends;
using MathNet.Numerics.Statistics;

namespace Gfl.Bench;

/// <summary>One fit at the paper's settings, as a whole process: gfl against the same algorithm in PyTorch.</summary>
internal static class PeerComparison
{
    private const int Runs = 3;

    /// <summary>
    /// 144 nodes x 500 samples x 50 iterations x (50 steps x 3,264 + 20 Adam steps x 5,312) multiply-adds.
    /// </summary>
    private const double Gigaflops = 2e-9 * 144 * 500 * 50 * ((50 * 3264) + (20 * 5312));

    public static Command Command()
    {
        var command = new Command(
            "peer",
            "A whole fit against PyTorch. Needs Debian's python3-torch and python3-sklearn."
        );
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        using var processes = new Processes();
        processes.Gfl("simulate grid --nodes 144 --seed 1 --out grid");
        double help = Enumerable.Range(0, 11).Select(_ => processes.Gfl("--help").Seconds).Median();
        List<double> peaks = [MeasurePeak()];
        List<Usage> fits = [];
        for (int run = 0; run < Runs; run++)
        {
            fits.Add(
                processes.Gfl(
                    "fit --graph grid/edges.csv --attributes grid/attributes.csv --out gfl --preset paper --lambda 1 --seed 1 --device cpu"
                )
            );
            peaks.Add(MeasurePeak());
        }

        Usage ours = fits.OrderBy(fit => fit.Seconds).ElementAt(Runs / 2),
            theirs = processes.Peer("gfl_torch.py", "grid", "torch.csv", "--seed", "1");
        Markdown.Header("program", "seconds", "peak MB", "times gfl's time", "NMI with the truth", "ARI with gfl");
        foreach (
            (string name, Usage usage, string clusters) in new[]
            {
                ("gfl", ours, "gfl/clusters.csv"),
                (theirs.Output.Trim(), theirs, "torch.csv"),
            }
        )
        {
            Markdown.Row(
                name,
                $"{usage.Seconds:F1}",
                $"{usage.PeakMegabytes:F0}",
                $"{usage.Seconds / ours.Seconds:F1}",
                $"{processes.Compare("grid/labels.csv", clusters).Nmi:F3}",
                $"{processes.Compare("gfl/clusters.csv", clusters).Ari:F3}"
            );
        }

        Console.WriteLine(
            $"\nFMA peak {peaks.Median():F0} GFLOP/s; the fit's {Gigaflops:F0} GFLOP ran at {100 * Gigaflops / ours.Seconds / peaks.Median():F0}% of it."
        );
        Console.WriteLine($"gfl --help: {help:F3} s.");
    }

    private static double MeasurePeak()
    {
        using var backend = new CpuBackend(Environment.ProcessorCount, CpuBackend.WidestVectorBits);
        using var arena = new Arena(backend);
        Workload peak = Workloads.Arithmetic[0].Make(arena, Workloads.Arithmetic[0].Rows);
        peak.Run();
        var clock = Stopwatch.StartNew();
        int launches = 0;
        for (; clock.Elapsed.TotalSeconds < 1; launches++)
        {
            peak.Run();
        }

        return launches * peak.Work / clock.Elapsed.TotalNanoseconds;
    }
}
