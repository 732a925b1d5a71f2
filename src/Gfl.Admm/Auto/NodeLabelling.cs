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
    private StartPoints? startPoints;

    /// <summary>Clusters that link across could not be connected regions.</summary>
    private bool UsesLinks => settings.MayUseGraph && (electorate.Nodes.AreSmoothed || !settings.Contiguous);

    private LabelEvidence Evidence => field ??= LabelEvidence.Upload(arena, spaces, UsesLinks);

    public Candidate FromVote(Panel panel, Consensus consensus)
    {
        int[] voters = electorate.Voters;
        FittedLabels fitted = Refine(Evidence, voters, consensus, Blend.OfWords, Blend.OfMisfit(panel.Misfit));
        var stability = new Stability(voters, Array.ConvertAll(panel.Ballots, ballot => ballot.Labels), panel.Weights);
        return Finish(Calibrate(fitted, consensus), voters, consensus, stability);
    }

    /// <summary>
    /// The <see cref="Judge.Gains"/> of the voters' labels, after attributes and links have moved them.
    /// </summary>
    public double RefinedGain(int[] labels, int k)
    {
        var start = Consensus.Unanimous(labels, k);
        FittedLabels fitted = Refine(Evidence, electorate.Voters, start, Blend.OfWords, Blend.EvidenceAlone);
        return judge.Gains([new Grouping(fitted.LogOdds.Select(electorate.Voters).ArgMax(), k)])[0];
    }

    /// <summary>Null if the graph has no blocks, or if regions are wanted.</summary>
    public Candidate? FromGraphBlocks((int Least, int Most) range)
    {
        GraphSample sample = electorate.Sample;
        if (!settings.MayUseGraph || settings.Contiguous || range.Most == 1 || sample.Graph.Edges == 0)
        {
            return null;
        }

        var blocks = new GraphBlocks(backend, sample.Graph, settings.Seed);
        if (blocks.Count == 1)
        {
            return null;
        }

        int k = Math.Clamp(blocks.Count, range.Least, range.Most);
        int[][] clusterings = blocks.Clusterings(backend, k, settings.Seed);
        int[] nodes = [.. Enumerable.Range(0, sample.Graph.Nodes).Select(sample.NodeInWhole)];
        var start = Consensus.Unanimous(clusterings[0], k);
        FittedLabels fitted = Refine(Evidence, nodes, start, Blend.EvidenceAlone, Blend.EvidenceAlone);
        if (fitted.AttributeGain < (k - 1) * ClusterCount.ParameterCost(electorate.Nodes))
        {
            // Attributes that do not follow the blocks would only add noise.
            fitted = Refine(Evidence.WithoutAttributes(arena), nodes, start, Blend.EvidenceAlone, Blend.EvidenceAlone);
        }

        double[] equalWeights = Array.ConvertAll(clusterings, _ => 1.0 / clusterings.Length);
        var stability = new Stability(nodes, clusterings, equalWeights);
        return Finish(fitted, nodes, start, stability) with { IsFromGraph = true };
    }

    /// <summary>A cluster that the refinement emptied gets its voters back, since k must come out exactly.</summary>
    private Candidate Finish(FittedLabels fitted, int[] voters, Consensus consensus, Stability stability)
    {
        FloatMatrix memberships = fitted.Memberships(backend);
        int[] labels = memberships.ArgMax();
        for (int empty = FirstEmpty(); empty >= 0; empty = FirstEmpty())
        {
            foreach (int voter in Enumerable.Range(0, voters.Length).Where(voter => consensus.Labels[voter] == empty))
            {
                labels[voters[voter]] = empty;
            }
        }

        return new Candidate(fitted, labels, memberships, stability);

        int FirstEmpty() => Array.IndexOf(Labels.Sizes(labels, fitted.K), 0);
    }

    /// <summary>By the words if they predict left-out nodes better than no clusters do, or else by Gaussians.</summary>
    private FittedLabels Refine(
        LabelEvidence evidence,
        int[] voters,
        Consensus consensus,
        Blend ofWords,
        Blend ofGaussians
    )
    {
        (StartRule startRule, FloatMatrix start) = Start(voters, consensus);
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
        startPoints ??= StartPoints.Of(backend, spaces, averages: electorate.Nodes.AreSmoothed);
        using var onHost = new Arena(backend.Host);
        var onVoters = new Mixture(onHost, startPoints.Select(voters), consensus.Shares.Columns);
        onVoters.Start(consensus.Labels);

        FloatMatrix memberships = startPoints.Memberships(backend, onVoters.Classifier);
        memberships.Place(voters, consensus.Shares);
        return (new StartRule(onVoters.Classifier, Averages: electorate.Nodes.AreSmoothed), memberships);
    }

    private FittedLabels Calibrate(FittedLabels fitted, Consensus consensus)
    {
        FloatMatrix logOdds = fitted.LogOdds.Select(electorate.Voters);
        double shareRight = Calibration.ShareRight(judge, logOdds.ArgMax(), consensus);
        return fitted with
        {
            Rule = fitted.Rule with { Sharpness = Calibration.Sharpness(backend, logOdds, shareRight) },
        };
    }
}
