using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset, from priors to clusters.</summary>
internal sealed class AutoClustering(Backend backend, PriorFit fit, FittedAuto auto)
{
    private readonly AutoSettings settings = new(fit.Options);
    private readonly ClusterSpaces spaces = auto.Spaces(backend, fit.Graph, fit.Mu);

    public FoundClusters Run(IProgress<FitProgress>? progress)
    {
        void Report(string stage, double fraction) => progress?.Report(new FitProgress(stage, fraction));

        // The priors under several penalties, and under none of their own attributes.
        Report("Clustering", 0.6);
        var sampled = SampledNodes.Of(backend, auto, spaces, settings);
        using var onHost = new Arena(backend.Host);
        var heldOut = new HeldOutScore(onHost, sampled.Nodes);

        // As many clusters as help to predict hidden attributes.
        Report("Choosing k", 0.7);
        var count = ChosenCount.Of(backend, heldOut, settings);

        // The consensus of many clusterings, weighted by the same measure.
        Report("Finding the consensus", 0.8);
        var ensemble = Ensemble.Build(backend, heldOut, count.Dendrograms, count.K, settings.Seed);
        Consensus consensus = FormerConsensus(sampled, count.K) ?? Consensus.Of(backend, heldOut, ensemble);

        // Every node weighs the consensus against its own attributes and links.
        Report("Labelling the nodes", 0.9);
        using var arena = new Arena(backend);
        var labelling = new NodeLabelling(arena, spaces, sampled, heldOut, settings, () =>
            Report("Labelling the nodes", 0.93)
        );
        LabelledNodes? blocks = FromGraphBlocks(heldOut, labelling, count, consensus);
        return Describe(blocks ?? labelling.FromConsensus(ensemble, consensus), count, isFromGraph: blocks is not null);
    }

    /// <summary>
    /// Where the attributes ignore the graph, or their clusters are faint, the graph may have blocks of its own.
    /// Null unless those predict hidden attributes and edges better than the consensus does.
    /// </summary>
    private LabelledNodes? FromGraphBlocks(
        HeldOutScore heldOut,
        NodeLabelling labelling,
        ChosenCount count,
        Consensus consensus
    )
    {
        NodeEmbeddings nodes = heldOut.Nodes;
        bool graphIsExplained =
            nodes.AreSmoothed && count.Dendrograms.Gain(count.K) > Tuning.MaxGainOfFaint * Cost(count.K);
        if (graphIsExplained || settings.Contiguous || count.Range.Most == 1 || nodes.Graph.Edges == 0)
        {
            return null;
        }

        var blocks = new GraphBlocks(backend, nodes.Graph, settings.Seed);
        if (blocks.Count == 1)
        {
            return null;
        }

        int k = Math.Clamp(blocks.Count, count.Range.Least, count.Range.Most);
        int[][] clusterings = blocks.Clusterings(k);
        double[] onAttributes = heldOut.Gains([
            new Grouping(clusterings[0], k),
            new Grouping(consensus.Labels, count.K),
        ]);
        double ofBlocks = Math.Max(0, onAttributes[0] - Cost(k)) + blocks.Gain(clusterings);

        // A consensus on smoothed priors has seen every edge, so none is hidden from it.
        double edgesUnderConsensus = nodes.AreSmoothed
            ? 0
            : blocks.Gain([.. clusterings.Select(_ => consensus.Labels)]);
        double ofConsensus = Math.Max(0, onAttributes[1] - Cost(count.K)) + edgesUnderConsensus;
        if (ofBlocks <= ofConsensus)
        {
            return null;
        }

        double[] equalWeights = Array.ConvertAll(clusterings, _ => 1.0 / clusterings.Length);
        var ensemble = new Ensemble(k, heldOut.Score(clusterings, k), equalWeights, Autocorrelation: 0);

        // The blocks' labels are rough yet, so the attributes need not pay the whole cost.
        bool attributesFollow = onAttributes[0] > Cost(k) / 2;
        return labelling.FromBlocks(ensemble, Consensus.Of(backend, heldOut, ensemble), attributesFollow);

        double Cost(int clusters) => ClusterCount.CostOfClusters(nodes, clusters);
    }

    /// <summary>See <see cref="PriorFit.FormerClusters"/>.</summary>
    private Consensus? FormerConsensus(SampledNodes sampled, int k)
    {
        if (fit.FormerClusters.Length == 0)
        {
            return null;
        }

        int[] labels = Array.ConvertAll(sampled.Indices, index => fit.FormerClusters[index]);
        bool hasK = fit.FormerClusters.Max() + 1 == k && labels.Distinct().Count() == k;
        return hasK ? Consensus.Unanimous(labels, k) : null;
    }

    private FoundClusters Describe(LabelledNodes best, ChosenCount count, bool isFromGraph)
    {
        bool followsChoice = best.Fitted.K == count.K;

        // A huge lambda can leave fewer distinct priors than clusters.
        bool tooFused = auto.FusedGroups.Length > 0 && auto.FusedGroups.Max() + 1 < count.Range.Least;
        int[] labels = tooFused ? auto.FusedGroups : best.Labels;
        return new FoundClusters(labels, best.Memberships, best.Fitted.Rule, count.Scores, spaces.Priors)
        {
            Range = count.Range,
            OwnPoints = spaces.CoordinatesOrPriors(),
            Stability = best.Stability,
            Notices = tooFused
                ? []
                : [.. followsChoice ? count.Notices : [], .. Doubts(best, count.NetGain, isFromGraph)],
        };
    }

    private IEnumerable<Notice> Doubts(LabelledNodes best, double gainOfAttributes, bool isFromGraph)
    {
        if (best.Fitted.FollowUnlikeLinks)
        {
            yield return Notice.Note(
                "unlike-links",
                "The links join unlike nodes in a pattern, so the clusters also follow which nodes link to "
                    + "which. Asking for lambda 0, instead of leaving it to be chosen, turns this off."
            );
        }

        if (isFromGraph)
        {
            yield return Notice.Note(
                "graph-blocks",
                "The graph has blocks of its own, which explain more than any clusters of the attributes. "
                    + "The clusters follow them, and the embedding may not show them."
            );
        }
        else if (settings.Clusters.Most > 1 && gainOfAttributes <= 0 && !best.Fitted.FollowUnlikeLinks)
        {
            yield return best.Fitted.K == 1
                ? Notice.Warning(
                    "no-structure",
                    "No structure was found: no clusters predict hidden attributes better than a single one does. "
                        + "Check that the graph and the attributes belong together."
                )
                : Notice.Warning(
                    "may-be-noise",
                    "These clusters may be noise: they predict hidden attributes no better than chance would explain. "
                        + "Leave k open, or check that the graph and the attributes belong together."
                );
        }
    }
}
