using System.Diagnostics;

namespace Gfl.Admm.Benchmarks;

/// <summary>Times workloads on a device of any speed, each for a fraction of a second.</summary>
internal static class KernelTimer
{
    /// <summary>A workload grows until one run takes so long, or it has its full size.</summary>
    private const double EnoughSeconds = 0.02;

    private const int Growth = 4;
    private const int Rounds = 5;

    public static List<Diagnostics.KernelTiming> TimeAll(Backend backend)
    {
        WorkloadKind[] arithmetic = [.. Workloads.Arithmetic, .. backend.IsRemote ? [] : Workloads.OnHost];
        return [.. Time(backend, arithmetic, "GFLOP/s"), .. Time(backend, Workloads.Memory, "GB/s")];
    }

    private static IEnumerable<Diagnostics.KernelTiming> Time(Backend backend, WorkloadKind[] kinds, string unit)
    {
        double? limit = null;
        foreach (WorkloadKind kind in kinds)
        {
            (int rows, double seconds, double rate) = Time(backend, kind);
            limit ??= rate;
            yield return new Diagnostics.KernelTiming(kind.Name, rows, seconds, rate / 1e9, unit, rate / limit.Value);
        }
    }

    private static (int Rows, double Seconds, double Rate) Time(Backend backend, WorkloadKind kind)
    {
        for (int rows = kind.LeastRows; ; rows = Math.Min(kind.Rows, Growth * rows))
        {
            using var arena = new Arena(backend);
            Workload workload = kind.Make(arena, rows);

            // The first run may compile.
            SecondsOf(backend, workload, runs: 1);
            double once = SecondsOf(backend, workload, runs: 1);
            if (once >= EnoughSeconds || rows == kind.Rows)
            {
                int runs = (int)Math.Ceiling(EnoughSeconds / once);
                double best = Enumerable.Range(0, Rounds).Min(_ => SecondsOf(backend, workload, runs));
                return (rows, best, workload.Work / best);
            }
        }
    }

    /// <summary>Of one run, among so many that wait for the device only at their end.</summary>
    private static double SecondsOf(Backend backend, Workload workload, int runs)
    {
        var clock = Stopwatch.StartNew();
        for (int run = 0; run < runs; run++)
        {
            workload.Run();
        }

        backend.Synchronize();
        return clock.Elapsed.TotalSeconds / runs;
    }
}
