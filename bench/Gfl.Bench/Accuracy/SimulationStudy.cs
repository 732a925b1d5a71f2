using Gfl.Cli.Messages;
using MathNet.Numerics.Statistics;

namespace Gfl.Bench;

/// <summary>The paper's tables of simulations, beside its printed values.</summary>
internal sealed class SimulationStudy(Ledger ledger, int draws, int paperDraws, int sensitivityDraws, int paperSamples)
{
    private static readonly Func<Agreement, double>[] Metrics =
    [
        a => a.Nmi,
        a => a.Ari,
        a => a.Accuracy,
        a => a.Homogeneity,
        a => a.Completeness,
        a => a.Purity,
    ];
    private static readonly int[] Dimensions = [3, 5, 7, 10];

    public bool AutoOnly { get; init; }

    public void Tables()
    {
        for (int index = 0; index < Design.Published.Length; index++)
        {
            if (index % 2 == 0)
            {
                Markdown.Header(
                    Phrase.Lower(Design.Published[index].Scenario),
                    "method",
                    "NMI",
                    "ARI",
                    "accuracy",
                    "homogeneity",
                    "completeness",
                    "purity"
                );
            }

            foreach (
                (Method method, int count, string row) in Method
                    .Classical.Concat(Method.Libraries)
                    .Select(method => (method, draws, method.Name))
                    .Prepend((Paper(3), paperDraws, "GFL"))
                    .Prepend((Auto(), draws, "GFL"))
                    .Take(AutoOnly ? 1 : int.MaxValue)
            )
            {
                (Agreement[] scores, double[]? printed) = (
                    Scores(method, Design.Published[index], count),
                    PublishedScores.ByMethod.GetValueOrDefault(row)?[index]
                );
                Markdown.Row([
                    $"{Design.Published[index].Nodes}",
                    method.Name,
                    .. Metrics.Select((metric, column) => Spread(scores.Select(metric), printed?[column])),
                ]);
            }
        }
    }

    public void Sensitivity()
    {
        Markdown.Header(["simulation", "preset", .. Dimensions.Select(latent => $"d = {latent}")]);
        foreach ((Design design, double[] printed) in Design.Published.Zip(PublishedScores.Sensitivity))
        {
            Markdown.Row([
                design.Name,
                "auto",
                .. Dimensions.Select(latent => Spread(Scores(Auto(latent), design, draws).Select(Metrics[0]), null)),
            ]);
            if (AutoOnly)
            {
                continue;
            }

            Markdown.Row([
                design.Name,
                "paper",
                .. Dimensions.Select(
                    (latent, column) =>
                        Spread(Scores(Paper(latent), design, sensitivityDraws).Select(Metrics[0]), printed[column])
                ),
            ]);
        }
    }

    private static string Spread(IEnumerable<double> values, double? printed) =>
        $"{100 * values.Mean():F1} ± {100 * values.StandardDeviation():F1}{(printed is null ? "" : $" *{printed:F1}*")}";

    private static Method Auto(int? latent = null) =>
        Method.Gfl(
            $"auto{(latent is null ? "" : $", d = {latent}")}",
            new() { LatentDimensions = latent },
            giveK: false
        );

    private Method Paper(int latent) =>
        Method.Gfl(
            $"paper, {paperSamples} samples{(latent == 3 ? "" : $", d = {latent}")}",
            new()
            {
                Preset = Preset.Paper,
                Samples = paperSamples,
                LatentDimensions = latent,
            },
            giveK: false
        );

    private Agreement[] Scores(Method method, Design design, int count) => AutoStudy.Repeat(count, seed =>
        {
            LabelledGraph drawn = design.Draw(seed);
            return drawn.Score(ledger.Run(method, drawn, drawn.K, seed).Labels);
        });
}
