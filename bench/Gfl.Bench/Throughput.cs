using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>Whole pipelines of the auto preset: single fits, and ever larger graphs.</summary>
internal static class Throughput
{
    private const string Grid = "--graph grid/edges.csv --attributes grid/attributes.csv";

    public static Command Pipelines()
    {
        var command = new Command("pipelines", "Single fits as processes.");
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        command.SetAction(arguments =>
        {
            using var processes = new Processes();
            TimeFits(processes, Path.GetFullPath(arguments.GetValue(data) ?? StudyData.DefaultFolder));
        });
        return command;
    }

    public static Command Scale()
    {
        var command = new Command(
            "scale",
            "Grids of up to a million nodes from files, and a power-law graph. Needs 1 GB of disk."
        );
        command.SetAction(_ =>
        {
            using var processes = new Processes();
            MeasureGarbage();
            TimeHub();
            TimeGrids(processes);
        });
        return command;
    }

    private static void TimeFits(Processes processes, string data)
    {
        processes.Gfl("simulate grid --nodes 144 --out grid");
        Markdown.Header("input", "seconds", "peak MB");
        void Time(string name, string flags, params string[] files)
        {
            Usage usage = Enumerable
                .Range(0, 3)
                .Select(_ => processes.Gfl($"fit --out out {flags}", files))
                .OrderBy(run => run.Seconds)
                .ElementAt(1);
            Markdown.Row(name, $"{usage.Seconds:F2}", $"{usage.PeakMegabytes:F0}");
        }

        Time("grid 144", Grid);
        foreach (
            string name in ((string[])["cora", "dlpfc-151673"]).Where(name =>
                Directory.Exists(Path.Combine(data, name))
            )
        )
        {
            string[] files =
            [
                "--graph",
                Path.Combine(data, name, "edges.csv"),
                "--attributes",
                StudyData.AttributesOf(data, name),
            ];
            Time($"{name}, k = 7", $"--transform {StudyData.TransformOf(name)} --k 7", files);
            Time($"{name}, k chosen", $"--transform {StudyData.TransformOf(name)}", files);
        }
    }

    /// <summary>
    /// What a host's collector has to clear up after a fit on an engine that has done its like before.
    /// </summary>
    private static void MeasureGarbage()
    {
        using var engine = new Engine(Device.Cpu);
        Markdown.Header("nodes", "MB allocated by a warm fit", "MB of its stored model");
        foreach (int nodes in (int[])[144, 100_000])
        {
            var grid = Simulation.Draw(Scenario.Grid, nodes);
            engine.Fit(grid.Graph, grid.Attributes);
            long before = GC.GetTotalAllocatedBytes(precise: true);
            FitResult result = engine.Fit(grid.Graph, grid.Attributes);
            long allocated = GC.GetTotalAllocatedBytes(precise: true) - before;

            using var stored = new MemoryStream();
            result.Model.Save(stored);
            Markdown.Row($"{nodes:N0}", $"{allocated / 1e6:F2}", $"{stored.Length / 1e6:F2}");
        }
    }

    private static void TimeGrids(Processes processes)
    {
        Markdown.Header("nodes", "seconds", "of which reading", "peak MB", "k", "NMI");
        foreach (int nodes in (int[])[10_000, 100_000, 1_000_000])
        {
            processes.Gfl($"simulate grid --nodes {nodes} --separation 0.5 --out grid");
            Usage usage = processes.Gfl($"fit {Grid} --out out --device cpu");
            JsonNode summary = JsonNode.Parse(File.ReadAllText(processes.At("out/summary.json")))!;
            Markdown.Row(
                $"{nodes:N0}",
                $"{usage.Seconds:F1}",
                $"{(double)summary["timings"]!["read_seconds"]!:F1}",
                $"{usage.PeakMegabytes:F0}",
                $"{summary["k"]}",
                $"{processes.Compare("grid/labels.csv", "out/clusters.csv").Nmi:F4}"
            );
        }
    }

    /// <summary>
    /// The same nodes and as many edges, as a lattice and by preferential attachment around one huge hub.
    /// </summary>
    private static void TimeHub()
    {
        const int Nodes = 250_000,
            HubDegree = 100_000;
        var grid = Simulation.Draw(Scenario.Grid, Nodes, features: 20, separation: 2);
        var random = new Random(1);
        List<int> sources = [.. new int[HubDegree]],
            targets = [.. Enumerable.Range(1, HubDegree)];
        List<int>[] ends =
        [
            [],
            [],
            [],
            [],
        ];
        for (int node = 1; sources.Count < grid.Graph.Edges; node = 1 + (node % (Nodes - 1)))
        {
            List<int> own = ends[grid.Labels[node]];
            sources.Add(node);
            targets.Add(own.Count == 0 ? 0 : own[random.Next(own.Count)]);
            own.AddRange(node, targets[^1] == 0 ? node : targets[^1]);
        }

        using var engine = new Engine(Device.Cpu);
        Markdown.Header("graph", "edges", "largest degree", "sweeps", "µs for each edge");
        foreach (
            (string name, Graph graph) in new[]
            {
                ("lattice", grid.Graph),
                ("power law", Graph.FromEdges(Nodes, [.. sources], [.. targets])),
            }
        )
        {
            var clock = Stopwatch.StartNew();
            FitResult result = engine.Fit(graph, grid.Attributes);
            Markdown.Row(
                name,
                $"{graph.Edges:N0}",
                $"{Enumerable.Range(0, Nodes).Max(graph.Degree):N0}",
                $"{result.Residuals.Length}",
                $"{clock.Elapsed.TotalMicroseconds / graph.Edges:F1}"
            );
        }
    }
}
