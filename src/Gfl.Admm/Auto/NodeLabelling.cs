using Gfl.Admm.Clusters;
using Gfl.Admm.Labelling;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>Carries a clustering of the voters to every node of the graph, and refines it there.</summary>
internal sealed class NodeLabelling(
    Backend backend,
    ClusterSpaces spaces,
    Electorate electorate,
    Judge judge,
    AutoSettings settings
)
{
    private readonly FloatMatrix startPoints = StartRule.Points(
        backend,
        spaces,
        averages: electorate.Nodes.AreSmoothed
    );

    /// <summary>Clusters that link across could not be connected regions.</summary>
    private bool UsesLinks => settings.MayUseGraph && (electorate.Nodes.AreSmoothed || !settings.Contiguous);

    public Candidate FromVote(Panel panel, Consensus consensus)
    {
        int[] voters = electorate.Voters;
        FittedLabels fitted = Refine(spaces, voters, consensus, Blend.OfWords, Blend.OfMisfit(panel.Misfit));
        var stability = new Stability(voters, Array.ConvertAll(panel.Ballots, ballot => ballot.Labels), panel.Weights);
        return Finish(Calibrate(fitted, consensus), voters, consensus, stability);
    }

    /// <summary>
    /// The <see cref="Judge.Gains"/> of the voters' labels, after attributes and links have moved them.
    /// </summary>
    public double RefinedGain(int[] labels, int k)
    {
        var start = Consensus.Unanimous(labels, k);
        FittedLabels fitted = Refine(spaces, electorate.Voters, start, Blend.OfWords, Blend.EvidenceAlone);
        return judge.Gains([fitted.LogOdds.Select(electorate.Voters).ArgMax()], k)[0];
    }

    /// <summary>Null if the graph has no blocks, or if regions are wanted.</summary>
    public Candidate? FromGraphBlocks((int Least, int Most) range)
    {
        GraphSample sample = electorate.Sample;
        if (!settings.MayUseGraph || settings.Contiguous || range.Most == 1 || sample.Graph.Edges == 0)
        {
            return null;
        }

        var blocks = new GraphBlocks(sample.Graph, settings.Seed);
        if (blocks.Count == 1)
        {
            return null;
        }

        int k = Math.Clamp(blocks.Count, range.Least, range.Most);
        int[][] clusterings = blocks.Clusterings(backend, k, settings.Seed);
        int[] nodes = [.. Enumerable.Range(0, sample.Graph.Nodes).Select(sample.NodeInWhole)];
        var start = Consensus.Unanimous(clusterings[0], k);
        FittedLabels fitted = Refine(spaces, nodes, start, Blend.EvidenceAlone, Blend.EvidenceAlone);
        if (fitted.AttributeGain < (k - 1) * ClusterCount.ParameterCost(electorate.Nodes))
        {
            // Attributes that do not follow the blocks would only add noise.
            ClusterSpaces linksAlone = spaces with { Observed = new float[spaces.Graph.Nodes], Words = null };
            fitted = Refine(linksAlone, nodes, start, Blend.EvidenceAlone, Blend.EvidenceAlone);
        }

        double[] equalWeights = Array.ConvertAll(clusterings, _ => 1.0 / clusterings.Length);
        var stability = new Stability(nodes, clusterings, equalWeights);
        return Finish(fitted, nodes, start, stability) with { IsFromGraph = true };
    }

    /// <summary>A cluster that the refinement emptied gets its voters back, since k must come out exactly.</summary>
    private static Candidate Finish(FittedLabels fitted, int[] voters, Consensus consensus, Stability stability)
    {
        FloatMatrix memberships = fitted.Memberships();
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
        ClusterSpaces evidence,
        int[] voters,
        Consensus consensus,
        Blend ofWords,
        Blend ofGaussians
    )
    {
        using var arena = new Arena(backend);
        var onVoters = new Mixture(arena, startPoints.Select(voters), consensus.Shares.Columns);
        onVoters.Start(consensus.Labels);
        var startRule = new StartRule(onVoters.Classifier, Averages: electorate.Nodes.AreSmoothed);

        FloatMatrix start = MeanField.Softmax(startRule.Classifier.Scores(backend, startPoints));
        start.Place(voters, consensus.Shares);
        if (evidence.Words is not null)
        {
            FittedLabels byWords = new LabelFit(arena, evidence, start, UsesLinks, countsWords: true).Run(
                startRule,
                ofWords
            );
            if (byWords.AttributeGain > 0)
            {
                return byWords;
            }
        }

        return new LabelFit(arena, evidence, start, UsesLinks, countsWords: false).Run(startRule, ofGaussians);
    }

    private FittedLabels Calibrate(FittedLabels fitted, Consensus consensus)
    {
        FloatMatrix logOdds = fitted.LogOdds.Select(electorate.Voters);
        double shareRight = Calibration.ShareRight(judge, logOdds.ArgMax(), consensus);
        return fitted with { Rule = fitted.Rule with { Sharpness = Calibration.Sharpness(logOdds, shareRight) } };
    }
}
