using System.Collections.Concurrent;
using System.CommandLine;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>The accuracy of the auto preset, on real sets and on faint planted clusters.</summary>
internal static class AutoStudy
{
    private const int Seeds = 3;
    private const int Draws = 50;
    private const int DrawsForConfidence = 10;

    private static readonly Design[] Faint =
    [
        Design.FaintGrid,
        new(Scenario.Grid, 144, Separation: 0.3),
        new(Scenario.Grid, 900, Separation: 0.3),
        new(Scenario.Grid, 900, Separation: 0.15),
        new(Scenario.Grid, 900, Separation: 0.1),
        new(Scenario.Ar, 210, Separation: 0.3),
        new(Scenario.Ar, 900, Separation: 0.2),
    ];

    public static Command Command()
    {
        var command = new Command("auto", "The auto preset on the real data sets and on planted clusters.");
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        Option<bool> ablate = command.Switch("--ablate", "Print what each stage is worth instead.");
        command.SetAction(arguments =>
        {
            LabelledGraph[] sets = StudyData.LoadListed(arguments.GetValue(data) ?? StudyData.DefaultFolder);
            if (arguments.GetValue(ablate))
            {
                StageStudy.Report(sets);
                return;
            }

            ReportSets(sets);
            ReportSimulations();
            ReportConfidence();
        });
        return command;
    }

    public static FitResult Fit(LabelledGraph set, FitOptions options)
    {
        using var engine = new Engine(Device.Cpu, threads: 1);
        return engine.Fit(set.Graph, set.Attributes, options with { Transform = set.Transform });
    }

    public static T[] Repeat<T>(int count, Func<int, T> run)
    {
        var indices = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        return [.. indices.AsParallel().AsOrdered().Select(run)];
    }

    private static SetScores Score(LabelledGraph set)
    {
        FitResult[] given =
        [
            .. Enumerable
                .Range(0, Seeds)
                .Select(seed => Fit(set, new FitOptions { Seed = seed, Clusters = (set.K, set.K) })),
        ];
        FitResult[] free = [.. Enumerable.Range(0, Seeds).Select(seed => Fit(set, new FitOptions { Seed = seed }))];
        return new SetScores(
            set,
            Given: given.Average(fit => set.Score(fit.Clusters).Ari),
            Agreement: given[1..]
                .Average(fit => Agreement.Between(given[0].Clusters.AsSpan(), fit.Clusters.AsSpan()).Ari),
            Free: free.Average(fit => set.Score(fit.Clusters).Ari),
            ChosenKs: string.Join(", ", free.Select(fit => fit.K))
        );
    }

    private static void ReportSets(LabelledGraph[] sets)
    {
        SetScores[] scores = Repeat(sets.Length, index => Score(sets[index]));
        Markdown.Header("set", "true k", "ARI", "seeds agree", "k when not given", "ARI then");
        foreach (SetScores row in scores)
        {
            string name = row.Set.Name + (IsSetAside(row) ? " (set aside)" : "");
            Markdown.Row(
                name,
                $"{row.Set.K}",
                $"{row.Given:F2}",
                $"{row.Agreement:F2}",
                row.ChosenKs,
                $"{row.Free:F2}"
            );
        }

        ReportMean("all", scores);
        ReportMean("the design sets", Array.FindAll(scores, row => !IsSetAside(row)));
        ReportMean("those set aside", Array.FindAll(scores, IsSetAside));

        static bool IsSetAside(SetScores row) => StudyData.SetAside.Contains(row.Set.Name);
    }

    private static void ReportMean(string name, SetScores[] rows)
    {
        string given = $"{rows.Average(row => row.Given):F3}";
        string agreement = $"{rows.Average(row => row.Agreement):F2}";
        Markdown.Row($"mean of {name}", "", given, agreement, "", $"{rows.Average(row => row.Free):F3}");
    }

    private static void ReportSimulations()
    {
        Markdown.Header("design", "NMI, true k", "NMI, k not given");
        foreach (Design design in Design.Published.Append(Design.FaintGrid))
        {
            double given = Repeat(Draws, seed => Nmi(design.Draw(seed), seed, givesK: true)).Average();
            double free = Repeat(Draws, seed => Nmi(design.Draw(seed), seed, givesK: false)).Average();
            Markdown.Row(design.Name, $"{given:F3}", $"{free:F3}");
        }

        static double Nmi(LabelledGraph drawn, int seed, bool givesK)
        {
            var options = new FitOptions { Seed = seed, Clusters = givesK ? (drawn.K, drawn.K) : null };
            return drawn.Score(Fit(drawn, options).Clusters).Nmi;
        }
    }

    private static void ReportConfidence()
    {
        Markdown.Header("design", "share right", "mean confidence");
        foreach (Design design in Faint)
        {
            (double Right, double Confidence)[] draws = Repeat(DrawsForConfidence, seed =>
            {
                LabelledGraph drawn = design.Draw(seed);
                FitResult fit = Fit(drawn, new FitOptions { Seed = seed, Clusters = (drawn.K, drawn.K) });
                return (drawn.Score(fit.Clusters).Accuracy, (double)fit.Confidence.Average());
            });
            Markdown.Row(
                design.Name,
                $"{draws.Average(draw => draw.Right):F2}",
                $"{draws.Average(draw => draw.Confidence):F2}"
            );
        }
    }

    private sealed record SetScores(LabelledGraph Set, double Given, double Agreement, double Free, string ChosenKs);
}
