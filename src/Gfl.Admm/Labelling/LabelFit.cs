using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Labelling;

/// <summary>
/// Mean-field EM from a start, in which each node weighs its own attributes, its links and the vote. The links are a
/// block model, so they count whether they join like or unlike nodes.
/// </summary>
internal sealed class LabelFit
{
    /// <summary>
    /// On a map, any compact region holds most of its edges, so the links' gain is limited to paying for the labels
    /// and as much again.
    /// </summary>
    private const double MostLinkGainInEntropies = 2;

    /// <summary>The coupling and the biases take this many steps to settle, even if no node moves.</summary>
    private const int LeastSteps = 3;

    /// <summary>In mean squared memberships. Less than this hardly alters the model.</summary>
    private const double ChangeThatMatters = 1e-3;

    private readonly Backend backend;
    private readonly ClusterSpaces spaces;
    private readonly int k;
    private readonly FloatMatrix start;
    private readonly FloatMatrix coordinates;
    private readonly Mixture gaussians;
    private readonly WordLikelihood? words;
    private readonly LinkCounts? links;
    private readonly FieldPrior prior;

    /// <param name="arena">Holds the buffers.</param>
    /// <param name="spaces">The nodes.</param>
    /// <param name="start">[node][cluster].</param>
    /// <param name="usesLinks">Whether the graph is evidence.</param>
    /// <param name="countsWords">Whether the likelihood is that of the words, not of the coordinates.</param>
    public LabelFit(Arena arena, ClusterSpaces spaces, FloatMatrix start, bool usesLinks, bool countsWords)
    {
        backend = arena.Backend;
        this.spaces = spaces;
        this.start = start;
        k = start.Columns;
        coordinates = spaces.OfObserved(spaces.Coordinates);
        gaussians = new Mixture(arena, coordinates, k);
        words = countsWords ? new WordLikelihood(arena, spaces.Words!) : null;
        links = usesLinks ? new LinkCounts(arena, spaces.Graph) : null;

        gaussians.Start(spaces.OfObserved(start));
        float[] logShares = gaussians.Classifier.Biases;
        prior = new FieldPrior(gaussians.Step, logShares);
    }

    public FittedLabels Run(StartRule startRule, Blend blend)
    {
        FloatMatrix anchor = blend.Anchor(start, spaces, hasLinks: links is not null);
        FloatMatrix memberships = start.Copy();
        Borders borders = Learn(memberships, anchor, blend);

        // Words are so sure of themselves that the links need their full weight throughout.
        FloatMatrix logOdds = borders.Settle(spaces.Graph, memberships, anneals: words is null);

        Mixing? mixing = links?.Around(memberships).Mixing;
        bool followUnlikeLinks = mixing is { JoinsUnlikeNodes: true } && Belief(mixing) > 0;
        return new FittedLabels(
            Rule(startRule, blend, memberships, mixing),
            logOdds,
            AttributeGain(memberships),
            LabelGain(memberships, mixing),
            followUnlikeLinks
        );
    }

    private static double Entropy(IEnumerable<double> shares) => -shares.Sum(share => share * Math.Log(share + 1e-30));

    /// <summary>
    /// EM with the links at their full weight. Under weaker ones, the likelihood would drift to the nodes' own types.
    /// </summary>
    private Borders Learn(FloatMatrix memberships, FloatMatrix anchor, Blend blend)
    {
        for (int step = 1; ; step++)
        {
            FloatMatrix own = spaces.OfObserved(OwnScores(memberships));
            Neighbourhoods? around = links?.Around(memberships);
            DoubleMatrix pull = around is null ? new DoubleMatrix(k, k) : BelievedPull(around.Mixing);
            FloatMatrix field = backend.Times(around?.Sums ?? memberships, pull);
            prior.Improve(own, field);
            own.AddToRows(prior.Biases);

            FloatMatrix withoutLinks = anchor.Copy();
            withoutLinks.AddScaled(blend.Evidence, own);
            double weight = blend.Evidence * prior.Coupling;
            FloatMatrix logOdds = withoutLinks.Copy();
            logOdds.AddScaled(weight, field);

            double change = MeanField.MoveTowards(memberships, logOdds, MeanField.HalfStep);
            bool hasSettled = step >= LeastSteps && change < ChangeThatMatters;
            if (hasSettled || step == Borders.MostSteps)
            {
                return new Borders(withoutLinks, current => LinkField(current, pull), weight);
            }
        }
    }

    private FloatMatrix OwnScores(FloatMatrix memberships)
    {
        if (words is not null)
        {
            return words.Scores(words.Fit(memberships), leftOut: memberships);
        }

        gaussians.Start(spaces.OfObserved(memberships));
        return gaussians.ReadScores();
    }

    private FloatMatrix LinkField(FloatMatrix memberships, DoubleMatrix pull) =>
        links is null ? new FloatMatrix(memberships.Rows, k) : backend.Times(links.Sums(memberships), pull);

    private DoubleMatrix BelievedPull(Mixing mixing)
    {
        DoubleMatrix pull = mixing.Pull(mixing.Affinities());
        Vectors.Scale(pull.Values, Belief(mixing));
        return pull;
    }

    /// <summary>
    /// From 0 to 1: the share of the links' gain that is left after BIC's cost for the affinities. Without it, EM
    /// would grow a pattern out of the chance differences in any graph.
    /// </summary>
    private double Belief(Mixing mixing)
    {
        double gain = mixing.LogLikelihood(mixing.Affinities());
        double cost = k * (k - 1) / 4.0 * Math.Log(1 + mixing.Edges);
        return gain > cost ? 1 - (cost / gain) : 0;
    }

    private double AttributeGain(FloatMatrix memberships)
    {
        FloatMatrix scores = spaces.OfObserved(OwnScores(memberships));
        double gain = scores.Values.Zip(memberships.Values, (score, share) => (double)score * share).Sum();
        if (words is null)
        {
            gain += gaussians.SharedLogDensity() - Mixture.LogLikelihoodOfOne(backend, coordinates);
        }

        return gain / memberships.Rows;
    }

    /// <summary>The rest of the variational bound: the links' gain, less the cost of the labels.</summary>
    private double LabelGain(FloatMatrix memberships, Mixing? mixing)
    {
        int nodes = memberships.Rows;
        double entropy = Entropy(memberships.ColumnSums().Select(size => size / nodes));
        double doubt = Entropy(memberships.Values.Select(share => (double)share)) / nodes;
        double linkGain = mixing is null ? 0 : Belief(mixing) * mixing.LogLikelihood(mixing.Affinities()) / nodes;
        return Math.Min(linkGain, MostLinkGainInEntropies * entropy) - entropy + doubt;
    }

    private LabelRule Rule(StartRule startRule, Blend blend, FloatMatrix memberships, Mixing? mixing)
    {
        gaussians.Start(spaces.OfObserved(memberships));
        return new LabelRule
        {
            Start = startRule,
            Gaussians = gaussians.Classifier with { Biases = [.. prior.Biases] },
            Words = words?.Fit(memberships),
            Links = mixing is null ? null : new LinkRule(mixing.Affinities(), prior.Coupling * Belief(mixing)),
            Blend = blend,
        };
    }
}
