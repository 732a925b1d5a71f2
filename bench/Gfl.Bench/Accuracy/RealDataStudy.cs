using System.Text.Json;

namespace Gfl.Bench;

/// <summary>Every method on the paper's two real graphs and on the labelled sets.</summary>
internal sealed class RealDataStudy(Ledger ledger, string folder, string data)
{
    /// <summary>As in the paper, California gets 10 clusters, and on the words competitors get 2 while the paper's method chooses.</summary>
    public bool AutoOnly { get; init; }

    public void Figures()
    {
        var published = new FitOptions
        {
            Preset = Preset.Paper,
            Hidden = (64, 64),
            Samples = 1000,
            Clusters = (2, 14),
        };
        (LabelledGraph Set, Method Paper)[] cases =
        [
            (StudyData.Load(data, "california"), Method.Gfl("paper", published with { Lambdas = [0.25] }, giveK: true)),
            (StudyData.Load(data, "words"), Method.Gfl("paper", published with { Lambdas = [1] }, giveK: false)),
        ];
        Dictionary<string, int[]>[] labels = AutoStudy.Repeat(cases.Length, index =>
            Competitors()
                .Prepend(cases[index].Paper)
                .ToDictionary(
                    method => method.Name,
                    method => ledger.Run(method, cases[index].Set, cases[index].Set.K, 0).Labels
                )
        );
        Markdown.Header(["ARI", .. labels[0].Keys]);
        using var processes = new Processes();
        foreach (((LabelledGraph set, _), Dictionary<string, int[]> byMethod) in cases.Zip(labels))
        {
            Markdown.Row([set.Name, .. byMethod.Values.Select(found => $"{set.Score(found).Ari:F2}")]);
            File.WriteAllText(
                processes.At("labels.json"),
                JsonSerializer.Serialize(
                    byMethod.ToDictionary(pair => $"{pair.Key} ({set.Score(pair.Value).Ari:F2})", pair => pair.Value)
                )
            );
            processes.Peer(
                "figures.py",
                Path.Combine(data, set.Name),
                "labels.json",
                Path.Combine(folder, $"{set.Name}.png")
            );
        }
    }

    public void Sets()
    {
        Method[] methods = [.. Competitors().Where(method => !AutoOnly || method.Name == "auto")];
        (string Name, string[] Cells, double[] Aris)[] rows = AutoStudy.Repeat(StudyData.Nine.Length + 1, index =>
        {
            LabelledGraph set = StudyData.Load(data, StudyData.Nine.ElementAtOrDefault(index) ?? "texas");
            Attempt?[] attempts = Array.ConvertAll(methods, method =>
                method.Fits(set) ? ledger.Run(method, set, set.K, 0) : null
            );
            string Cell(Attempt attempt) =>
                $"{set.Score(attempt.Labels).Ari:.00} / {set.Score(attempt.Labels).Nmi:.00} / {attempt.Seconds:0.0}";
            return (
                set.Name,
                Array.ConvertAll(attempts, attempt => attempt is null ? "" : Cell(attempt)),
                Array.ConvertAll(attempts, attempt => attempt is null ? double.NaN : set.Score(attempt.Labels).Ari)
            );
        });
        Markdown.Header(["ARI / NMI / seconds", "mean ARI of the nine", .. rows.Select(row => row.Name)]);
        foreach (
            int method in Enumerable
                .Range(0, methods.Length)
                .Where(method => rows.Any(row => row.Cells[method].Length > 0))
        )
        {
            double mean = rows[..^1].Average(row => row.Aris[method]);
            Markdown.Row([
                methods[method].Name,
                double.IsNaN(mean) ? "" : $"{mean:.000}",
                .. rows.Select(row => row.Cells[method]),
            ]);
        }
    }

    private static IEnumerable<Method> Competitors() =>
        [Method.Gfl("auto", new(), giveK: true), .. Method.Classical, .. Method.Peers];
}
