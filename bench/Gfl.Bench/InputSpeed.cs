using System.CommandLine;
using System.Diagnostics;
using Gfl.IO;
using Gfl.IO.Spatial;
using MathNet.Numerics.Statistics;

namespace Gfl.Bench;

/// <summary>
/// How fast text loads, beside merely decoding its lines, and how long a million points take to join.
/// </summary>
internal static class InputSpeed
{
    public static Command Command()
    {
        var command = new Command("input", "The speed of reading text and of finding nearest neighbours.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        using var processes = new Processes();
        processes.Write("grid", Simulation.Draw(Scenario.Grid, 100_000));
        var files = new SampleFiles(processes.At("grid/attributes.csv"), processes.At("grid/edges.csv"));
        double megabytes = files.Paths.Sum(file => new FileInfo(file).Length) / 1e6;
        double load = Seconds(() => Datasets.Load([files]), runs: 5),
            lines = Seconds(() => files.Paths.Sum(file => File.ReadLines(file).Count()), runs: 5);
        Console.WriteLine(
            $"{megabytes:F0} MB of CSV load and join at {megabytes / load:F0} MB/s, {load / lines:F1} times the time of File.ReadLines."
        );

        var random = new Random(1);
        var coordinates = new NodeCoordinates(
            "",
            [.. Enumerable.Range(0, 2_000_000).Select(_ => random.NextDouble())],
            2
        );
        double join = Seconds(
            () =>
                SpatialGraph.Build(
                    coordinates,
                    neighbours: 6,
                    contiguity: null,
                    new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }
                ),
            runs: 1
        );
        Console.WriteLine($"The 6 nearest neighbours of a million points take {join:F1} s.");
    }

    private static double Seconds(Func<object> work, int runs) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalSeconds;
            })
            .Median();
}
