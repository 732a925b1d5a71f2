namespace Gfl.Bench;

/// <summary>The auto preset's accuracy and confidence on faint planted clusters, with the true k.</summary>
internal static class PlantedStudy
{
    private const int Draws = 20;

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

    public static void Report(string folder)
    {
        var table = new ResultTable(
            folder,
            "faint-clusters",
            "design",
            "draws",
            "nmi",
            "nmi_k_chosen",
            "share_right",
            "mean_confidence"
        );
        foreach (Design design in Faint)
        {
            double[][] draws = Alternating.Repeat(Draws, seed => Measure(design.Draw(seed), seed));
            IEnumerable<double> means = draws[0].Select((_, measure) => draws.Average(draw => draw[measure]));
            table.Row([design.Name, $"{Draws}", .. means.Select(mean => $"{mean:F3}")]);
        }

        table.Save();
    }

    private static double[] Measure(LabelledGraph drawn, int seed)
    {
        FitResult given = drawn.Fit(new FitOptions { Seed = seed, Clusters = (drawn.K, drawn.K) });
        FitResult free = drawn.Fit(new FitOptions { Seed = seed });
        Agreement score = drawn.Score(given.Clusters);
        return [score.Nmi, drawn.Score(free.Clusters).Nmi, score.Accuracy, given.Confidence.Average()];
    }
}
