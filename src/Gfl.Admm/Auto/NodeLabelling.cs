using Gfl.Admm.Clusters;
using Gfl.Admm.Labelling;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>Carries a clustering of the voters to every node of the graph, and refines it there.</summary>
internal sealed class NodeLabelling(
    Arena arena,
    ClusterSpaces spaces,
    Electorate electorate,
    Judge judge,
    AutoSettings settings
)
{
    private readonly Backend backend = arena.Backend;

    /// <summary>Clusters that link across could not be connected regions.</summary>
    private bool UsesLinks => settings.MayUseGraph && (electorate.Nodes.AreSmoothed || !settings.Contiguous);

    private LabelEvidence Evidence => field ??= LabelEvidence.Upload(arena, spaces, UsesLinks);

    public LabelledNodes FromVote(Panel panel, Consensus consensus)
    {
        FittedLabels fitted = Refine(Evidence, consensus, Blend.OfWords, Blend.OfMisfit(panel.Misfit));
        double shareRight = Calibration.ShareRight(judge, fitted.LogOdds.Select(electorate.Voters).ArgMax(), consensus);
        return Finish(Calibrate(fitted, shareRight), panel, consensus);
    }

    /// <summary>
    /// Attributes that do not follow the blocks would only add noise. Blocks have few short cycles, so mean field is
    /// calibrated as it is.
    /// </summary>
    public LabelledNodes FromBlocks(Panel panel, Consensus consensus, bool attributesFollow)
    {
        LabelEvidence used = attributesFollow ? Evidence : Evidence.WithoutAttributes(arena);
        return Finish(Refine(used, consensus, Blend.EvidenceAlone, Blend.EvidenceAlone), panel, consensus);
    }

    /// <summary>A cluster that the refinement emptied gets its voters back, since k must come out exactly.</summary>
    private LabelledNodes Finish(FittedLabels fitted, Panel panel, Consensus consensus)
    {
        int[] voters = electorate.Voters;

        FloatMatrix memberships = fitted.Memberships(backend);
        int[] labels = memberships.ArgMax();
        for (int empty = FirstEmpty(); empty >= 0; empty = FirstEmpty())
        {
            foreach (int voter in Enumerable.Range(0, voters.Length).Where(voter => consensus.Labels[voter] == empty))
            {
                labels[voters[voter]] = empty;
            }
        }

        var stability = new Stability(voters, Array.ConvertAll(panel.Ballots, ballot => ballot.Labels), panel.Weights);
        return new LabelledNodes(fitted, labels, memberships, stability);

        int FirstEmpty() => Array.IndexOf(Labels.Sizes(labels, fitted.K), 0);
    }

    /// <summary>By the words if they predict left-out nodes better than no clusters do, or else by Gaussians.</summary>
    private FittedLabels Refine(LabelEvidence evidence, Consensus consensus, Blend ofWords, Blend ofGaussians)
    {
        (StartRule startRule, FloatMatrix start) = Start(electorate.Voters, consensus);
        if (evidence.Words is not null)
        {
            FittedLabels byWords = Fit(evidence, ofWords);
            if (byWords.AttributeGain > 0)
            {
                return byWords;
            }
        }

        return Fit(evidence with { Words = null }, ofGaussians);

        FittedLabels Fit(LabelEvidence used, Blend blend)
        {
            using var working = new Arena(backend);
            return new LabelFit(working, used, start).Run(startRule, blend);
        }
    }

    /// <summary>The voters keep their shares, and a rule that is fitted to them gives the other nodes theirs.</summary>
    private (StartRule Rule, FloatMatrix Memberships) Start(int[] voters, Consensus consensus)
    {
        var startPoints = StartPoints.Of(backend, spaces, averages: electorate.Nodes.AreSmoothed);
        using var onHost = new Arena(backend.Host);
        var onVoters = new Mixture(onHost, startPoints.Select(voters), consensus.Shares.Columns);
        onVoters.Start(consensus.Labels);

        FloatMatrix memberships = startPoints.Memberships(backend, onVoters.Classifier);
        memberships.Place(voters, consensus.Shares);
        return (new StartRule(onVoters.Classifier, Averages: electorate.Nodes.AreSmoothed), memberships);
    }

    private FittedLabels Calibrate(FittedLabels fitted, double shareRight)
    {
        FloatMatrix logOdds = fitted.LogOdds.Select(electorate.Voters);

        return fitted with
        {
            Rule = fitted.Rule with { Sharpness = Calibration.Sharpness(backend, logOdds, shareRight) },
        };
    }
}

/// <summary>Every node's cluster.</summary>
/// <param name="Fitted">The model behind it.</param>
/// <param name="Labels">Of each node, with no cluster empty.</param>
/// <param name="Memberships">[node][cluster], calibrated.</param>
/// <param name="Stability">The clusterings that voted.</param>
internal sealed record LabelledNodes(FittedLabels Fitted, int[] Labels, FloatMatrix Memberships, Stability Stability);
