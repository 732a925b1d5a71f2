using System.Text.Json;

namespace Gfl.Bench;

/// <summary>Every method on the paper's two real graphs, with a figure of each.</summary>
internal sealed class AnalysisStudy(Ledger ledger, string folder, string data)
{
    private static readonly FitOptions Plain = new() { Preset = Preset.Paper };

    private static readonly FitOptions Published = Plain with { Hidden = (64, 64), Samples = 1000, Clusters = (2, 14) };

    /// <summary>
    /// As in the paper, California gets 10 clusters, and on the words only the competitors are given k.
    /// </summary>
    public void Report()
    {
        (string Name, double Lambda, bool GiveK)[] analyses = [("california", 0.25, true), ("words", 1, false)];
        var table = new ResultTable(folder, "paper-analyses", "set", "method", "k", "ari");
        foreach ((string name, double lambda, bool giveK) in analyses)
        {
            LabelledGraph set = StudyData.Load(data, name);
            Method[] methods =
            [
                Method.Gfl("paper", Published with { Lambdas = [lambda] }, giveK),
                Method.Gfl("paper, defaults", Plain, giveK),
                Method.Gfl("auto", new FitOptions(), giveK: true),
                .. Method.Competitors,
            ];
            Attempt[] attempts = Alternating.Repeat(methods.Length, index =>
                ledger.Run(methods[index], set, set.K, seed: 0)
            );

            Dictionary<string, int[]> panels = [];
            foreach ((Method method, Attempt attempt) in methods.Zip(attempts))
            {
                double ari = set.Score(attempt.Labels).Ari;
                table.Row(name, method.Name, $"{attempt.K}", $"{ari:F3}");
                panels[$"{method.Name} ({ari:F2})"] = attempt.Labels;
            }

            Draw(name, panels);
        }

        table.Save();
    }

    private void Draw(string set, Dictionary<string, int[]> panels)
    {
        using var processes = new Processes();
        File.WriteAllText(processes.At("labels.json"), JsonSerializer.Serialize(panels));
        processes.Peer("figures.py", Path.Combine(data, set), "labels.json", Path.Combine(folder, $"{set}.png"));
    }
}
