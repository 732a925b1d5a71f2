using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Carries a clustering of the sampled nodes to every node of the graph, and refines it there.</summary>
/// <param name="onStarted">Called when every node has a start, and the refinement begins.</param>
internal sealed class NodeLabelling(
    Arena arena,
    ClusterSpaces spaces,
    SampledNodes sampled,
    HeldOutScore heldOut,
    AutoSettings settings,
    Action onStarted
)
{
    private readonly Backend backend = arena.Backend;

    /// <summary>Clusters that link across could not be connected regions.</summary>
    private bool UsesLinks => settings.MayUseGraph && (sampled.Nodes.AreSmoothed || !settings.Contiguous);

    private LabelEvidence Evidence => field ??= LabelEvidence.Upload(arena, spaces, UsesLinks);

    public LabelledNodes FromConsensus(Ensemble ensemble, Consensus consensus)
    {
        FittedLabels fitted = Refine(
            Start(consensus),
            Evidence,
            MixingWeights.OfWords,
            MixingWeights.OfAutocorrelation(ensemble.Autocorrelation)
        );
        double shareRight = Calibration.ShareRight(heldOut, fitted.LogOdds.Select(sampled.Indices).ArgMax(), consensus);
        return Finish(Calibrate(fitted, shareRight), ensemble, consensus);
    }

    /// <summary>
    /// Attributes that do not follow the blocks would only add noise. Blocks have few short cycles, so mean field is
    /// calibrated as it is.
    /// </summary>
    public LabelledNodes FromBlocks(Ensemble ensemble, Consensus consensus, bool attributesFollow)
    {
        LabelEvidence used = attributesFollow ? Evidence : Evidence.WithoutAttributes(arena);
        return Finish(
            Refine(Start(consensus), used, MixingWeights.EvidenceAlone, MixingWeights.EvidenceAlone),
            ensemble,
            consensus
        );
    }

    /// <summary>
    /// A cluster that the refinement emptied gets its sampled nodes back, since k must come out exactly.
    /// </summary>
    private LabelledNodes Finish(FittedLabels fitted, Ensemble ensemble, Consensus consensus)
    {
        int[] indices = sampled.Indices;

        FloatMatrix memberships = fitted.Memberships(backend);
        int[] labels = memberships.ArgMax();
        for (int empty = FirstEmpty(); empty >= 0; empty = FirstEmpty())
        {
            foreach (int index in Enumerable.Range(0, indices.Length).Where(index => consensus.Labels[index] == empty))
            {
                labels[indices[index]] = empty;
            }
        }

        var stability = new Stability(
            indices,
            Array.ConvertAll(ensemble.Clusterings, clustering => clustering.Labels),
            ensemble.Weights
        );
        return new LabelledNodes(fitted, labels, memberships, stability);

        int FirstEmpty() => Array.IndexOf(Labels.Sizes(labels, fitted.K), 0);
    }

    /// <summary>By the words if they predict left-out nodes better than no clusters do, or else by Gaussians.</summary>
    private FittedLabels Refine(
        LabelStart start,
        LabelEvidence evidence,
        MixingWeights ofWords,
        MixingWeights ofGaussians
    )
    {
        onStarted();
        if (evidence.Words is not null)
        {
            FittedLabels byWords = Fit(evidence, ofWords);
            if (byWords.WordsPredict)
            {
                return byWords;
            }
        }

        return Fit(evidence with { Words = null }, ofGaussians);

        FittedLabels Fit(LabelEvidence used, MixingWeights mixing)
        {
            using var working = new Arena(backend);
            return new LabelFit(working, used, start.Memberships).Run(start.Rule, mixing);
        }
    }

    /// <summary>
    /// The sampled nodes keep their shares, and a rule that is fitted to them gives the other nodes theirs.
    /// </summary>
    private LabelStart Start(Consensus consensus)
    {
        int[] indices = sampled.Indices;
        using var working = new Arena(backend);
        var startPoints = new StartPoints(working, spaces, hasAverages: sampled.Nodes.AreSmoothed);
        var classifier = Classifier.OfGaussians(
            backend,
            startPoints.Select(indices),
            consensus.Labels,
            consensus.Shares.Columns
        );

        FloatMatrix memberships = startPoints.Memberships(classifier);
        memberships.Place(indices, consensus.Shares);
        return new LabelStart(new StartRule(classifier, Averages: sampled.Nodes.AreSmoothed), memberships);
    }

    private FittedLabels Calibrate(FittedLabels fitted, double shareRight)
    {
        FloatMatrix logOdds = fitted.LogOdds.Select(sampled.Indices);

        return fitted with
        {
            Rule = fitted.Rule with
            {
                InverseTemperature = Calibration.InverseTemperature(backend, logOdds, shareRight),
            },
        };
    }

    /// <param name="Memberships">[node][cluster].</param>
    private sealed record LabelStart(StartRule Rule, FloatMatrix Memberships);
}

/// <summary>Every node's cluster.</summary>
/// <param name="Labels">Of each node, with no cluster empty.</param>
/// <param name="Memberships">[node][cluster], calibrated.</param>
internal sealed record LabelledNodes(FittedLabels Fitted, int[] Labels, FloatMatrix Memberships, Stability Stability);
