using System.Collections.Concurrent;
using System.CommandLine;
using Gfl.Cli.Commands;
using MathNet.Numerics.Statistics;

namespace Gfl.Bench;

/// <summary>The accuracy of the auto preset, and what each of its parts is worth.</summary>
internal sealed class AutoStudy(string folder)
{
    private const int Seeds = 5;
    private const int Draws = 50;

    private static readonly (string Name, Ablation Without)[] Ablations =
    [
        ("everything", Ablation.None),
        ("the linear warm start alone", Ablation.NonlinearStage),
        ("the nonlinear decoder always kept", Ablation.NonlinearGate),
        ("no quadratic part in the penalty", Ablation.QuadraticPenalty),
        ("no scaling by degree", Ablation.DegreeScaling),
        ("plain principal axes", Ablation.GraphAxes),
        ("no unit rows for tfidf", Ablation.UnitRows),
        ("k-means in place of the mixture", Ablation.Mixture),
        ("one start", Ablation.Restarts),
        ("no Potts refinement", Ablation.Potts),
        ("no test of the graph", Ablation.GraphTest),
        ("no block model", Ablation.Blocks),
    ];

    private readonly LabelledGraph[] sets =
    [
        .. StudyData
            .Nine.Append("texas")
            .Append("california")
            .AsParallel()
            .AsOrdered()
            .Select(name => StudyData.Load(folder, name)),
    ];

    public static Command Command()
    {
        var command = new Command("auto", "The auto preset on the real data sets.");
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        Option<bool> ablate = command.Switch("--ablate", "Print the ablation table instead.");
        command.SetAction(arguments =>
        {
            var study = new AutoStudy(arguments.GetValue(data) ?? StudyData.DefaultFolder);
            (arguments.GetValue(ablate) ? (Action)study.Ablate : study.Report)();
        });
        return command;
    }

    public static FitResult Fit(LabelledGraph set, FitOptions options)
    {
        using var engine = new Engine(Device.Cpu, threads: 1);
        return engine.Fit(set.Graph, set.Attributes, options with { Transform = set.Transform });
    }

    public static T[] Repeat<T>(int count, Func<int, T> run) =>
        [
            .. Partitioner
                .Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering)
                .AsParallel()
                .AsOrdered()
                .Select(run),
        ];

    private static FitResult[] WithTrueK(LabelledGraph set, int seeds, Ablation without = Ablation.None) =>
        Repeat(seeds, seed => Fit(
                set,
                new()
                {
                    Seed = seed,
                    Clusters = (set.K, set.K),
                    Ablation = without,
                }
            ));

    private static double MeanAri(LabelledGraph set, FitResult[] fits) =>
        fits.Average(fit => set.Score(fit.Clusters).Ari);

    private static double MeanNmi(Design design, int draws, Ablation without = Ablation.None) =>
        Repeat(draws, seed =>
            {
                LabelledGraph drawn = design.Draw(seed);
                return drawn.Score(Fit(drawn, new() { Seed = seed, Ablation = without }).Clusters).Nmi;
            })
            .Average();

    /// <summary>The share of nodes outside their cluster's main class, in the least and the most confident quarter.</summary>
    private static string ErrorsByConfidence(LabelledGraph set, FitResult fit)
    {
        int[] nodes =
        [
            .. Enumerable
                .Range(0, set.Truth.Length)
                .Where(node => set.Truth[node] >= 0)
                .OrderBy(node => fit.Confidence[node]),
        ];
        Dictionary<int, int> mainClass = nodes
            .GroupBy(node => fit.Clusters[node])
            .ToDictionary(
                group => group.Key,
                group => group.CountBy(node => set.Truth[node]).MaxBy(size => size.Value).Key
            );
        double Wrong(IEnumerable<int> quarter) =>
            quarter.Average(node => set.Truth[node] == mainClass[fit.Clusters[node]] ? 0 : 100);
        return $"{Wrong(nodes.Take(nodes.Length / 4)):F0}% / {Wrong(nodes.TakeLast(nodes.Length / 4)):F0}%";
    }

    private void Report()
    {
        Markdown.Header(
            "set",
            "true k",
            "ARI",
            "sd",
            "nonlinear kept",
            "wrong: unsure / sure quarter",
            "k when not given",
            "ARI then"
        );
        List<(double Given, double Free)> means = [];
        foreach (LabelledGraph set in sets)
        {
            FitResult[] fits = WithTrueK(set, Seeds),
                free = Repeat(Seeds, seed => Fit(set, new() { Seed = seed }));
            means.Add((MeanAri(set, fits), MeanAri(set, free)));
            Markdown.Row(
                set.Name,
                $"{set.K}",
                $"{means[^1].Given:F3}",
                $"{fits.Select(fit => set.Score(fit.Clusters).Ari).StandardDeviation():F3}",
                $"{fits.Count(fit => fit.NonlinearDecoder)} of {Seeds}",
                ErrorsByConfidence(set, fits[0]),
                $"{free.Min(fit => fit.K)} to {free.Max(fit => fit.K)}",
                $"{means[^1].Free:F3}"
            );
        }

        Markdown.Row(
            "mean of the first nine",
            "",
            $"{means.Take(9).Average(mean => mean.Given):F3}",
            "",
            "",
            "",
            "",
            $"{means.Take(9).Average(mean => mean.Free):F3}"
        );
        Console.WriteLine(
            $"\n{Design.FaintGrid.Name}, {Draws} draws, k not given: NMI {MeanNmi(Design.FaintGrid, Draws):F3}"
        );
    }

    private void Ablate()
    {
        Markdown.Header("variant", "nine sets, ARI", "texas, ARI", "six simulations, NMI", "faint grid, NMI");
        foreach ((string name, Ablation without) in Ablations)
        {
            double[] scores = [.. sets.Take(10).Select(set => MeanAri(set, WithTrueK(set, seeds: 2, without)))];
            Markdown.Row(
                name,
                $"{scores[..9].Average():F3}",
                $"{scores[9]:F3}",
                $"{Design.Published.Average(design => MeanNmi(design, 10, without)):F3}",
                $"{MeanNmi(Design.FaintGrid, 20, without):F3}"
            );
        }
    }
}
