using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>Finds the clusters of the auto preset, and their number.</summary>
internal sealed class ClusterSearch(Arena arena, ClusterSpaces spaces, AutoSettings settings, GraphEvidence evidence)
{
    private const int KMeansSteps = 10;
    private const int SwapSteps = 3;
    private const int MixtureSteps = 30;
    private const int StartsToScoreK = 3;
    private const int BlockStarts = 8;
    private const double EmptyClusterCost = 1e3;

    /// <summary>The search for k ends when this many in a row have not beaten the best.</summary>
    private const int Patience = 3;

    /// <summary>
    /// The share of the mixture's modularity that the Potts labels must keep. Below it they are speckled cell types,
    /// not regions.
    /// </summary>
    private const double Coherence = 0.93;

    /// <summary>
    /// Tightness alone favours cutting a large cluster in two, so labels also pay for part of their entropy.
    /// </summary>
    private const double EntropyCost = 0.35;

    /// <summary>
    /// Under mean field a node hears its own attributes back from its neighbours, so even a spurious cluster gains
    /// about 0.01 of log-likelihood for each node. A cluster costs this much for each node, on top of BIC,
    /// and twice as much where the leading components leave signal out and so fit worse.
    /// </summary>
    private const double EchoCost = 0.02;

    /// <summary>BIC's 1/2 lets a small graph grow a cluster of two or three outliers.</summary>
    private const double ParameterCost = 0.75;

    /// <summary>Scores this close differ by rounding, which must not decide between two candidates.</summary>
    private const double Tie = 1e-4;

    private readonly KMeans onPriors = new(arena, spaces.Priors);
    private readonly KMeans onLeading = new(arena, spaces.Leading);
    private readonly SparseView? neighbours = evidence.Helps ? spaces.UploadNeighbours(arena) : null;
    private readonly BlockSearch? blocks =
        !evidence.Helps && settings.TriesBlocks
            ? BlockSearch.IfLinksHaveAPattern(arena.Backend, spaces, settings.Seed)
            : null;

    private int Nodes => spaces.Graph.Nodes;

    public (ClusterRule Rule, FloatMatrix Memberships, ClusterScore[] Scores) Run()
    {
        ClusterScore[] scores = ScoreEachK();
        int k = scores.Length > 0 ? scores.MaxBy(tried => tried.Score).K : settings.Clusters.Least;

        // A small graph is cheap to restart but has few optima to find.
        int starts = settings.Uses(Ablation.Restarts) ? Math.Clamp(Nodes / 20, 8, 32) : 1;
        Candidate mixture = BestMixture(k, starts, swaps: starts > 1 ? 7 * starts : 0),
            potts = Refine(k, mixture.Memberships);
        bool refined =
            settings.Uses(Ablation.Potts)
            && evidence is { Helps: true, BeyondLeading: false }
            && Modularity(potts) >= Coherence * Modularity(mixture);
        (BlockFit Fit, double Gain)? linked = blocks?.Best(k, Math.Min(starts, BlockStarts));
        FloatMatrix memberships = linked?.Fit.Memberships ?? (refined ? potts : mixture).Memberships;

        Classifier Matching(FloatMatrix points) => SoftClustering.FitTo(arena.Backend, points, memberships.ArgMax(), k);
        var rule = new ClusterRule(
            refined || linked is not null ? Matching(spaces.Priors) : mixture.Classifier,
            Matching(spaces.Coordinates),
            refined ? potts.Classifier : null,
            linked?.Fit.Rule
        );
        return (rule, memberships, scores.Length > 0 ? scores : [new(k, potts.Score + (linked?.Gain ?? 0))]);
    }

    /// <summary>Empty when there is no choice.</summary>
    private ClusterScore[] ScoreEachK()
    {
        (int least, int most) = settings.Clusters;
        List<ClusterScore> scores = [];
        for (
            int k = least;
            least < most
                && k <= Math.Min(most, Math.Max(least, Nodes / 2))
                && (scores.Count == 0 || k - scores.MaxBy(tried => tried.Score).K <= Patience);
            k++
        )
        {
            scores.Add(
                new(
                    k,
                    Refine(k, BestMixture(k, StartsToScoreK, swaps: 0).Memberships).Score
                        + (blocks?.Best(k, StartsToScoreK)?.Gain ?? 0)
                )
            );
        }

        return [.. scores];
    }

    /// <summary>
    /// Mixtures on the priors from k-means starts, and then from the best so far with one mean moved at random.
    /// Smoothing invents tight little groups, so the best is the one whose labels best explain the nodes' own evidence,
    /// not the priors.
    /// </summary>
    private Candidate BestMixture(int k, int starts, int swaps)
    {
        using var scratch = new Arena(arena.Backend);
        SoftClustering mixture = new(scratch, spaces.Priors, k),
            judge = new(scratch, spaces.Coordinates, k);
        var random = new RandomStream(settings.Seed, RandomUse.Swaps);
        (Candidate? best, FloatMatrix? bestMeans) = (null, null);
        for (int start = 0; start < starts + swaps; start++)
        {
            mixture.Start(
                (
                    start < starts
                        ? onPriors.Start(k, settings.Seed, start, KMeansSteps)
                        : onPriors.Improve(WithOneMoved(bestMeans!, random), SwapSteps)
                ).Labels
            );
            if (settings.Uses(Ablation.Mixture))
            {
                mixture.Fit(MixtureSteps);
            }

            FloatMatrix memberships = mixture.Memberships;
            int[] labels = memberships.ArgMax(),
                sizes = Labels.Sizes(labels);
            double score =
                judge.Start(labels)
                - (EntropyCost * Labels.Entropy(sizes, Nodes))
                - (EmptyClusterCost * (k - sizes.Count(size => size > 0)));
            (best, bestMeans) =
                best is null || score > best.Score + Tie
                    ? (new(mixture.Classifier, memberships, score), mixture.Means)
                    : (best, bestMeans);
        }

        return best!;
    }

    private FloatMatrix WithOneMoved(FloatMatrix means, RandomStream random)
    {
        FloatMatrix moved = means.Copy();
        spaces.Priors[random.NextBelow(Nodes)].CopyTo(moved[random.NextBelow(means.Rows)]);
        return moved;
    }

    /// <summary>
    /// The better Potts model of the leading components, from these labels or from k-means, scored by its BIC.
    /// </summary>
    private Candidate Refine(int k, FloatMatrix start)
    {
        using var scratch = new Arena(arena.Backend);
        var potts = new SoftClustering(scratch, spaces.Leading, k, neighbours);
        double clusterCost =
            (ParameterCost * spaces.Leading.Columns * Math.Log(Nodes))
            + (EchoCost * (evidence.BeyondLeading ? 2 : 1) * Nodes);
        return new[] { start.ArgMax(), onLeading.Best(k, StartsToScoreK, settings.Seed, 2 * KMeansSteps).Labels }
            .Select(labels =>
            {
                potts.Start(labels);
                potts.Fit(ClusterRule.PottsSteps);
                return new Candidate(potts.Classifier, potts.Memberships, potts.LogLikelihood - (k * clusterCost));
            })
            .MaxBy(candidate => candidate.Score)!;
    }

    private double Modularity(Candidate candidate)
    {
        (double within, double chance) = GraphOperators.Assortativity(spaces.Graph, candidate.Memberships.ArgMax());
        return within - chance;
    }

    private sealed record Candidate(Classifier Classifier, FloatMatrix Memberships, double Score);
}
