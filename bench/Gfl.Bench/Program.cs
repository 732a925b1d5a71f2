using System.CommandLine;

namespace Gfl.Bench;

internal static class Program
{
    private static int Main(string[] args) =>
        new RootCommand("Measures Gfl's speed and accuracy. Run it with nothing else running.")
        {
            KernelBenchmarks.Command(),
            KernelCounts.Command(),
            HostShare.Command(),
            PeerComparison.Command(),
            DefaultSpeed.Command(),
            ManyCells.Command(),
            InputSpeed.Command(),
            CancellationLatency.Command(),
            StartUp.Command(),
            Throughput.Pipelines(),
            Throughput.Scale(),
            Reproduction.Command(),
        }
            .Parse(args)
            .Invoke();
}
