using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Gfl.Cli.Commands;
using Gfl.Cli.Results;

namespace Gfl.Bench;

/// <summary>The default fit with k given, against PCA, neighbour averaging and k-means in scikit-learn.</summary>
internal static class DefaultSpeed
{
    private const int Rounds = 7;

    /// <summary>In each round, of which the first warms the caches.</summary>
    private const int FitsInMemory = 3;

    private static readonly string[] Sets = ["dlpfc-151673", "cora", "amazon-photo"];

    public static Command Command()
    {
        var command = new Command(
            "default",
            "The default fit against scikit-learn, and its stages. Needs scikit-learn, pandas and OpenBLAS."
        );
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        command.SetAction(arguments => Run(Path.GetFullPath(arguments.GetValue(data) ?? StudyData.DefaultFolder)));
        return command;
    }

    private static void Run(string folder)
    {
        using var processes = new Processes();
        Timing[] timings = Array.ConvertAll(Sets, name => Time(processes, folder, name));
        Markdown.Header(["seconds", .. Sets]);
        Row("in memory: gfl", timing => timing.Fit);
        Row("in memory: scikit-learn", timing => timing.PeerFit);
        Row("in memory: ratio", timing => timing.Fit / timing.PeerFit);
        Row("as processes: gfl", timing => timing.Process);
        Row("as processes: scikit-learn", timing => timing.PeerProcess);
        Row("as processes: ratio", timing => timing.Process / timing.PeerProcess);
        foreach (string stage in timings[0].Stages.Keys)
        {
            Row($"stage: {stage}", timing => timing.Stages[stage]);
        }

        void Row(string name, Func<Timing, double> figure) =>
            Markdown.Row([name, .. timings.Select(timing => $"{figure(timing):F2}")]);
    }

    /// <summary>Each figure is the least of its runs. The two take turns, so that a busy minute slows both.</summary>
    private static Timing Time(Processes processes, string folder, string name)
    {
        LabelledGraph set = StudyData.Load(folder, name);
        int k = set.Truth.Max() + 1;
        string edges = Path.Combine(folder, name, "edges.csv");
        string attributes = StudyData.AttributesOf(folder, name);
        Transform transform = name.StartsWith("dlpfc", StringComparison.Ordinal) ? Transform.Counts : Transform.TfIdf;
        Usage Peer(int runs) =>
            processes.Peer("smooth_k_means.py", edges, attributes, $"{transform}", $"{k}", $"{runs}", "peer.csv");
        Usage Ours() =>
            processes.Gfl(
                $"fit --out out --no-report --transform {transform} --k {k}",
                "--graph",
                edges,
                "--attributes",
                attributes
            );

        using var engine = new Engine(Device.Cpu);
        var options = new FitOptions { Transform = transform, Clusters = (k, k) };
        var rounds = new Timing[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            (double seconds, Dictionary<string, double> stages) = Enumerable
                .Range(0, FitsInMemory)
                .Select(_ => Fit(engine, set, options))
                .MinBy(fit => fit.Seconds);
            rounds[round] = new Timing(
                Fit: seconds,
                PeerFit: double.Parse(Peer(FitsInMemory).Output, CultureInfo.InvariantCulture),
                Process: Ours().Seconds,
                PeerProcess: Peer(runs: 1).Seconds,
                stages
            );
        }

        return rounds.MinBy(round => round.Fit)! with
        {
            PeerFit = rounds.Min(round => round.PeerFit),
            Process = rounds.Min(round => round.Process),
            PeerProcess = rounds.Min(round => round.PeerProcess),
        };
    }

    private static (double Seconds, Dictionary<string, double> Stages) Fit(
        Engine engine,
        LabelledGraph set,
        FitOptions options
    )
    {
        var stages = new StageClock();
        var clock = Stopwatch.StartNew();
        engine.Fit(set.Graph, set.Attributes, options, stages);
        return (
            clock.Elapsed.TotalSeconds,
            stages.Stop().ToDictionary(stage => stage.Key, stage => stage.Value.TotalSeconds)
        );
    }

    private sealed record Timing(
        double Fit,
        double PeerFit,
        double Process,
        double PeerProcess,
        Dictionary<string, double> Stages
    );
}
