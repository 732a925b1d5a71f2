using Gfl.Admm.Clusters;
using Gfl.Admm.Presets;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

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
        var electorate = Electorate.Of(backend, auto, spaces, settings);
        using var arena = new Arena(backend);
        var judge = new Judge(arena, electorate.Nodes);

        // As many clusters as help to predict hidden attributes.
        Report("Choosing k", 0.7);
        var labelling = new NodeLabelling(arena, spaces, electorate, judge, settings);
        ChosenCount count = ChosenCount.Of(backend, judge, settings).Recount(labelling.RefinedGain);

        // Many clusterings, weighted by the same measure, vote.
        Report("Voting", 0.8);
        var panel = Panel.Convene(backend, judge, count.Forest, count.K, settings.Seed);
        Consensus consensus = FormerConsensus(electorate, count.K) ?? Vote.Count(backend, judge, panel);

        // Every node weighs the vote against its own attributes and links.
        Report("Labelling the nodes", 0.9);
        Candidate voted = labelling.FromVote(panel, consensus);

        // The graph may have blocks of its own that explain more.
        Candidate? blocks = labelling.FromGraphBlocks(count.Range);
        Candidate best = blocks is not null && blocks.NetGain(count.Cost) > voted.NetGain(count.Cost) ? blocks : voted;

        return Describe(best, count);
    }

    /// <summary>See <see cref="PriorFit.FormerClusters"/>.</summary>
    private Consensus? FormerConsensus(Electorate electorate, int k)
    {
        if (fit.FormerClusters.Length == 0)
        {
            return null;
        }

        int[] labels = Array.ConvertAll(electorate.Voters, voter => fit.FormerClusters[voter]);
        bool hasK = fit.FormerClusters.Max() + 1 == k && labels.Distinct().Count() == k;
        return hasK ? Consensus.Unanimous(labels, k) : null;
    }

    private FoundClusters Describe(Candidate best, ChosenCount count)
    {
        double gainOfAttributes =
            count.Forest.Gain(count.K) - ((count.K - 1) * ClusterCount.ParameterCost(count.Forest.Nodes));
        ClusterScore[] scores = count.Scores.Length > 0 ? count.Scores : [new ClusterScore(count.K, gainOfAttributes)];
        bool followsChoice = best.Fitted.K == count.K;

        // A huge lambda can leave fewer distinct priors than clusters.
        bool tooFused = auto.FusedGroups.Length > 0 && auto.FusedGroups.Max() + 1 < count.Range.Least;
        int[] labels = tooFused ? auto.FusedGroups : best.Labels;
        return new FoundClusters(labels, best.Memberships, best.Fitted.Rule, scores, spaces.Priors)
        {
            Range = count.Range,
            OwnPoints = spaces.CoordinatesOrPriors(),
            Stability = best.Stability,
            Notices = tooFused ? [] : [.. followsChoice ? count.Notices : [], .. Doubts(best, gainOfAttributes)],
        };
    }

    private IEnumerable<Notice> Doubts(Candidate best, double gainOfAttributes)
    {
        if (best.Fitted.FollowUnlikeLinks)
        {
            yield return Notice.Note(
                "unlike-links",
                "The links join unlike nodes in a pattern, so the clusters also follow which nodes link to "
                    + "which. Asking for lambda 0, instead of leaving it to be chosen, turns this off."
            );
        }

        if (best.IsFromGraph)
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
