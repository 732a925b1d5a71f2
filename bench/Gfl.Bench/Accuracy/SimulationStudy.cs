using Gfl.IO.Text;
using MathNet.Numerics.Statistics;

namespace Gfl.Bench;

/// <summary>The paper's tables of simulations, in per cent, beside its printed means. Gfl is not given k.</summary>
internal sealed class SimulationStudy(Ledger ledger, string folder, int samples)
{
    private static readonly (string Name, Func<Agreement, double> Of)[] Measures =
    [
        ("nmi", score => score.Nmi),
        ("ari", score => score.Ari),
        ("accuracy", score => score.Accuracy),
        ("homogeneity", score => score.Homogeneity),
        ("completeness", score => score.Completeness),
        ("purity", score => score.Purity),
    ];

    private static readonly int[] Dimensions = [3, 5, 7, 10];

    public void ReportPresets(int draws)
    {
        Func<Design, Method>[] methods =
        [
            _ => Paper(Activation.Tanh),
            design => Paper(Activation.Tanh, lambda: UsualLambda(design)),
            _ => Paper(Activation.Relu),
            _ => Method.Gfl("auto", new FitOptions(), giveK: false),
        ];
        Report("simulations", draws, methods);
    }

    public void ReportCompetitors(int draws)
    {
        IEnumerable<Method> methods = Method.Classical.Concat(Method.Libraries);
        IEnumerable<Func<Design, Method>> forAnyDesign = methods.Select(method => (Func<Design, Method>)(_ => method));
        Report("simulations-competitors", draws, forAnyDesign);
    }

    public void ReportDimensions(int draws)
    {
        var table = new ResultTable(
            folder,
            "latent-dimension",
            ["design", "latent_dim", "draws", "wrong_k", .. ColumnsOf("nmi")]
        );
        foreach ((int column, int latent) in Dimensions.Index())
        {
            foreach ((Design design, double[] printed) in Design.Published.Zip(PublishedScores.Sensitivity))
            {
                ScoredDraw[] trials = Run(Paper(Activation.Tanh, latent), design, draws);
                table.Row([
                    design.Name,
                    $"{latent}",
                    $"{draws}",
                    WrongK(trials),
                    .. Cells(trials, Measures[0].Of, printed[column]),
                ]);
            }
        }

        table.Save();
    }

    /// <summary>The one that the search mostly picks.</summary>
    private static double UsualLambda(Design design) => design.Scenario == Scenario.Grid ? 1 : 0.1;

    private static string[] ColumnsOf(string measure) => [measure, $"{measure}_sd", $"{measure}_printed"];

    private static string[] Cells(ScoredDraw[] trials, Func<Agreement, double> measure, double? printed)
    {
        double[] percents = Array.ConvertAll(trials, trial => 100 * measure(trial.Score));
        return [$"{percents.Mean():F2}", $"{percents.StandardDeviation():F2}", $"{printed:F2}"];
    }

    private static string WrongK(ScoredDraw[] trials) => $"{trials.Count(trial => !trial.HasTrueK)}";

    private void Report(string name, int draws, IEnumerable<Func<Design, Method>> methods)
    {
        var table = new ResultTable(
            folder,
            name,
            ["design", "method", "draws", "wrong_k", .. Measures.SelectMany(measure => ColumnsOf(measure.Name))]
        );
        foreach (Func<Design, Method> methodFor in methods)
        {
            foreach ((int index, Design design) in Design.Published.Index())
            {
                Method method = methodFor(design);
                string printedName = method.Name.StartsWith("paper", StringComparison.Ordinal) ? "GFL" : method.Name;
                ScoredDraw[] trials = Run(method, design, draws);
                double[]? printed = PublishedScores.ByMethod.GetValueOrDefault(printedName)?[index];
                IEnumerable<string> cells = Measures.SelectMany(
                    (measure, column) => Cells(trials, measure.Of, printed?[column])
                );
                table.Row([design.Name, method.Name, $"{draws}", WrongK(trials), .. cells]);
            }
        }

        table.Save();
    }

    private Method Paper(Activation activation, int latent = 3, double? lambda = null)
    {
        var options = new FitOptions
        {
            Preset = Preset.Paper,
            Activation = activation,
            Samples = samples,
            LatentDimensions = latent,
            Lambdas = lambda is null ? [] : [lambda.Value],
        };
        string fixedLambda = lambda is null ? "" : $", lambda {lambda}";
        return Method.Gfl($"paper, {Phrase.Lower(activation)}, {samples} samples{fixedLambda}", options, giveK: false);
    }

    private ScoredDraw[] Run(Method method, Design design, int draws) => Alternating.Repeat(draws, seed =>
        {
            LabelledGraph drawn = design.Draw(seed);
            Attempt attempt = ledger.Run(method, drawn, drawn.K, seed);
            return new ScoredDraw(drawn.Score(attempt.Labels), HasTrueK: attempt.K == drawn.K);
        });

    private sealed record ScoredDraw(Agreement Score, bool HasTrueK);
}
