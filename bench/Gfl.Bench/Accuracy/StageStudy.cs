using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;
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
        "the best base clustering",
        "the consensus, with equal weights",
        "the consensus",
        "everything",
    ];

    public static void Report(string folder, LabelledGraph[] sets)
    {
        Agreement[][] real = Alternating.Repeat(sets.Length, index => Score(sets[index], seed: 0));
        Agreement[][] words = [.. real.Where((_, index) => sets[index].Transform == Transform.TfIdf)];
        Agreement[][] others = [.. real.Where((_, index) => sets[index].Transform != Transform.TfIdf)];
        Agreement[][] faint = Alternating.Repeat(Draws, seed => Score(Design.FaintGrid.Draw(seed), seed));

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

    /// <summary>In the order of <see cref="Variants"/>, on the nodes that consensus.</summary>
    private static Agreement[] Score(LabelledGraph set, int seed)
    {
        FitResult whole = set.Fit(new FitOptions { Seed = seed, Clusters = (set.K, set.K) });
        PriorFit fit = whole.Model.Fitted.Fit;
        var auto = (FittedAuto)fit.Preset;
        var settings = new AutoSettings(fit.Options);

        using var backend = new CpuBackend(threads: 1, CpuBackend.WidestVectorBits);
        ClusterSpaces spaces = auto.Spaces(backend, fit.Graph, fit.Mu);
        var sampled = SampledNodes.Of(backend, auto, spaces, settings);
        NodeEmbeddings nodes = sampled.Nodes;
        using var arena = new Arena(backend);
        var heldOut = new HeldOutScore(arena, nodes);
        var ensemble = Ensemble.Build(
            backend,
            heldOut,
            ChosenCount.Of(backend, heldOut, settings).Dendrograms,
            set.K,
            seed
        );
        double[] equalWeights = Array.ConvertAll(ensemble.Weights, _ => 1.0 / ensemble.Weights.Length);
        Ensemble unweighted = ensemble with { Weights = equalWeights };

        int[][] clusterings =
        [
            KMeansOn(nodes.Own),
            KMeansOn(spaces.Priors.Select(sampled.Indices)),
            ensemble.Clusterings.MaxBy(clustering => clustering.SharedGain)!.Labels,
            Consensus.Of(backend, heldOut, unweighted).Labels,
            Consensus.Of(backend, heldOut, ensemble).Labels,
            Array.ConvertAll(sampled.Indices, node => whole.Clusters[node]),
        ];
        int[] truth = Array.ConvertAll(sampled.Indices, node => set.Truth[node]);
        return Array.ConvertAll(clusterings, labels => Agreement.Between(truth, labels));

        int[] KMeansOn(FloatMatrix points) => KMeans.Cluster(arena.Backend, points, set.K, KMeansStarts, seed);
    }
}
