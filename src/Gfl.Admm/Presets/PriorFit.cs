using Gfl.Admm.Auto;
using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Presets;

/// <summary>Clusters as a preset found them, before constraints and numbering.</summary>
/// <param name="Labels">Of each node.</param>
/// <param name="Memberships">[node][component of the rule].</param>
/// <param name="Rule">Labels new nodes.</param>
/// <param name="Scores">Of each k tried.</param>
/// <param name="Points">Where distances between nodes are measured.</param>
internal sealed record FoundClusters(
    int[] Labels,
    FloatMatrix Memberships,
    ClusterRule Rule,
    ClusterScore[] Scores,
    FloatMatrix Points
);

/// <summary>What differs between the presets once the priors are fitted.</summary>
internal interface IFittedPreset
{
    bool IsNonlinear { get; }

    FoundClusters Cluster(Backend backend, PriorFit fit);

    /// <summary>The priors and memberships of new nodes, whose table has the training columns.</summary>
    (FloatMatrix Mu, FloatMatrix Memberships) Predict(
        Backend backend,
        PriorFit fit,
        ClusterRule rule,
        Graph graph,
        AttributeTable table
    );

    void Write(Archive archive);
}

/// <summary>Everything that a fit learns before it clusters.</summary>
internal sealed record PriorFit(
    FitOptions Options,
    string[] Columns,
    Preprocessor Preprocessor,
    Graph Graph,
    FloatMatrix Mu,
    double Lambda,
    IFittedPreset Preset
)
{
    public LambdaScore[] LambdaScores { get; init; } = [];

    public Residuals[] History { get; init; } = [];

    public bool Converged { get; init; }

    public string[] Warnings { get; init; } = [];

    public static PriorFit Read(Archive archive)
    {
        FitOptions options = archive.GetOptions();
        int[] ends = archive.Get<int>("graph.ends");
        int nodes = archive.One<int>("graph.nodes");
        options.ValidateSettings(nodes);
        Archive.Expect(options is { LatentDimensions: not null, Hidden: not null }, "the decoder has no shape");
        FloatMatrix mu = archive.GetTable("mu", nodes, options.LatentDimensions!.Value);
        var graph = Graph.FromEdges(
            nodes,
            [.. ends.Where((_, end) => end % 2 == 0)],
            [.. ends.Where((_, end) => end % 2 == 1)],
            archive.Get<float>("graph.weights", ends.Length / 2)
        );
        string[] columns = archive.GetText("columns");
        var preprocessor = Preprocessor.Read(archive, options.Transform, columns.Length);
        IFittedPreset preset =
            options.Preset == Admm.Preset.Paper
                ? new FittedPaper(
                    archive.GetWeights(options, preprocessor.Kept.Length),
                    archive.GetTable("coordinates", nodes, mu.Columns)
                )
                : FittedAuto.Read(archive, options, nodes, preprocessor.Kept.Length);
        (LambdaScore[] scores, Residuals[] history, string[] warnings) = archive.GetProgress();
        return new(options, columns, preprocessor, graph, mu, archive.One<double>("lambda"), preset)
        {
            LambdaScores = scores,
            History = history,
            Converged = archive.One<int>("converged") == 1,
            Warnings = warnings,
        };
    }

    public void Write(Archive archive)
    {
        archive.PutOptions(Options);
        archive.Put("graph.nodes", Graph.Nodes);
        archive.Put("graph.ends", Graph.Ends);
        archive.Put("graph.weights", Graph.Weights);
        archive.Put("mu", Mu.Values);
        archive.Put("lambda", Lambda);
        archive.Put("converged", Converged ? 1 : 0);
        archive.PutText("columns", Columns);
        archive.PutProgress(LambdaScores, History, Warnings);
        Preprocessor.Write(archive);
        Preset.Write(archive);
    }

    public FitResult Cluster(Backend backend)
    {
        List<string> warnings = [.. Warnings];
        FoundClusters found = Preset.Cluster(backend, this);
        if (found.Labels.Distinct().Count() is int count && count < Options.Clusters!.Value.Least)
        {
            warnings.Add(
                $"Only {count} of the {Options.Clusters.Value.Least} clusters asked for came out, because the priors are fused or alike. Try a smaller lambda."
            );
        }

        if (found.Rule.Blocks is not null)
        {
            warnings.Add(
                "The links join unlike nodes in a pattern, so the clusters also follow which nodes link to which. Asking for lambda 0, instead of leaving it to be chosen, turns this off."
            );
        }

        int[] clusters = Labels.BySize(RegionMerger.Constrain(Graph, found.Points, found.Labels, Options, warnings));
        return new(
            new Model(this, found.Rule, clusters, Confidence.ClusterOfComponents(found.Memberships, clusters), []),
            Confidence.Of(found.Memberships, clusters),
            found.Scores,
            warnings
        );
    }
}
