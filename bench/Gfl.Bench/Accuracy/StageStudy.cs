using Gfl.Admm.Auto;
using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Bench;

/// <summary>What each stage of the auto preset is worth, from running the stages and stopping after each.</summary>
internal static class StageStudy
{
    private const int Draws = 20;
    private const int KMeansStarts = 10;

    private static readonly string[] Variants =
    [
        "k-means on the nodes' own coordinates",
        "k-means on the priors",
        "the best ballot",
        "the vote, with equal weights",
        "the vote",
        "everything",
    ];

    public static void Report(string folder, LabelledGraph[] sets)
    {
        Agreement[][] real = SideBySide.Repeat(sets.Length, index => Score(sets[index], seed: 0));
        Agreement[][] words = [.. real.Where((_, index) => sets[index].Transform == Transform.TfIdf)];
        Agreement[][] others = [.. real.Where((_, index) => sets[index].Transform != Transform.TfIdf)];
        Agreement[][] faint = SideBySide.Repeat(Draws, seed => Score(Design.FaintGrid.Draw(seed), seed));

        var table = new ResultTable(
            folder,
            "stages",
            "clusters_from",
            "ari_tissue_and_maps",
            "ari_words",
            "nmi_faint_grid"
        );
        foreach ((int variant, string name) in Variants.Index())
        {
            table.Row(
                name,
                $"{others.Average(set => set[variant].Ari):F3}",
                $"{words.Average(set => set[variant].Ari):F3}",
                $"{faint.Average(draw => draw[variant].Nmi):F3}"
            );
        }

        table.Save();
    }

    /// <summary>In the order of <see cref="Variants"/>, on the nodes that vote.</summary>
    private static Agreement[] Score(LabelledGraph set, int seed)
    {
        FitResult whole = set.Fit(new FitOptions { Seed = seed, Clusters = (set.K, set.K) });
        PriorFit fit = whole.Model.Fitted.Fit;
        var auto = (FittedAuto)fit.Preset;
        var settings = new AutoSettings(fit.Options);

        using var backend = new CpuBackend(threads: 1, CpuBackend.WidestVectorBits);
        ClusterSpaces spaces = auto.Spaces(backend, fit.Graph, fit.Mu);
        var electorate = Electorate.Of(backend, auto, spaces, settings);
        NodeViews nodes = electorate.Nodes;
        using var arena = new Arena(backend);
        var judge = new Judge(arena, nodes);
        var panel = Panel.Convene(backend, judge, ChosenCount.Of(backend, judge, settings).Forest, set.K, seed);
        double[] equalWeights = Array.ConvertAll(panel.Weights, _ => 1.0 / panel.Weights.Length);
        Panel unweighted = panel with { Weights = equalWeights };

        int[][] clusterings =
        [
            KMeansOn(nodes.Own),
            KMeansOn(spaces.Priors.Select(electorate.Voters)),
            panel.Ballots.MaxBy(ballot => ballot.SharedGain)!.Labels,
            Vote.Count(backend, judge, unweighted).Labels,
            Vote.Count(backend, judge, panel).Labels,
            Array.ConvertAll(electorate.Voters, node => whole.Clusters[node]),
        ];
        int[] truth = Array.ConvertAll(electorate.Voters, node => set.Truth[node]);
        return Array.ConvertAll(clusterings, labels => Agreement.Between(truth, labels));

        int[] KMeansOn(FloatMatrix points) => new KMeans(arena, points).Best(set.K, KMeansStarts, seed).Labels;
    }
}
