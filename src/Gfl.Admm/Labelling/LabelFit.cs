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
    /// <summary>The coupling and the biases take this many steps to settle, even if no node moves.</summary>
    private const int LeastSteps = 3;

    /// <summary>In mean squared memberships. Less than this hardly alters the model.</summary>
    private const double ChangeThatMatters = 1e-3;

    private readonly Arena arena;
    private readonly LabelEvidence evidence;
    private readonly int k;
    private readonly FloatMatrix start;
    private readonly MeanField meanField;
    private readonly LabelModel model;
    private readonly DeviceMatrix ownScores;

    /// <param name="arena">Holds the buffers.</param>
    /// <param name="evidence">The nodes.</param>
    /// <param name="start">[node][cluster].</param>
    public LabelFit(Arena arena, LabelEvidence evidence, FloatMatrix start)
    {
        this.arena = arena;
        this.evidence = evidence;
        this.start = start;
        k = start.Columns;
        meanField = new MeanField(arena, start);
        model = new LabelModel(arena, evidence, meanField);
        ownScores = meanField.Memberships.Like(arena);
    }

    public FittedLabels Run(StartRule startRule, Blend blend)
    {
        Borders borders = Learn(blend);

        // Words are so sure of themselves that the links need their full weight throughout.
        FloatMatrix logOdds = borders.Settle(arena.Backend, evidence.Spaces.Graph, anneals: evidence.Words is null);
        model.Refit();
        model.Score(ownScores);
        Mixing? mixing = evidence.UsesLinks ? model.Mixing : null;
        bool followUnlikeLinks = mixing is { JoinsUnlikeNodes: true } && Belief(mixing) > 0;
        return new FittedLabels(Rule(startRule, blend, mixing), logOdds, AttributeGain(), followUnlikeLinks);
    }

    /// <summary>
    /// EM with the links at their full weight. Under weaker ones, the likelihood would drift to the nodes' own types.
    /// </summary>
    private Borders Learn(Blend blend)
    {
        DeviceMatrix withoutLinks = ownScores.Like(arena);
        using var learning = new Arena(arena.Backend);
        var anchor = DeviceMatrix.Upload(
            learning,
            blend.Anchor(start, evidence.Spaces, evidence.UsesLinks),
            ownScores.Width
        );
        DeviceMatrix field = ownScores.Like(learning);
        var prior = new FieldPrior(learning, start.Rows, k, model.Odds);
        bool hasSettled = false;
        for (int step = 1; step <= Borders.MostSteps && !hasSettled; step++)
        {
            model.Score(ownScores);
            withoutLinks.SetSum(1, anchor, blend.Evidence, ownScores);
            model.Links.SetPull(BelievedPull(model.Mixing));
            model.Links.WriteTo(field);
            model.Links.WriteTo(prior.Field);

            prior.Improve(ownScores);
            meanField.Move(withoutLinks, field, model.Odds, blend.Evidence);
            model.Refit();
            hasSettled = step >= LeastSteps && model.Change < ChangeThatMatters;
        }

        float[] biases = Array.ConvertAll(model.Biases, bias => (float)(blend.Evidence * bias));
        return new Borders(meanField, withoutLinks, biases, WriteField, blend.Evidence * model.Coupling);
    }

    private void WriteField(DeviceMatrix field)
    {
        model.Links.Gather();
        model.Links.WriteTo(field);
    }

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

    private double AttributeGain()
    {
        var products = new CrossSums(arena, start.Rows, ownScores.Width, ownScores.Width);
        return (products.Read(meanField.Memberships, ownScores).Trace() + model.GainBesideScores()) / start.Rows;
    }

    private LabelRule Rule(StartRule startRule, Blend blend, Mixing? mixing) =>
        new()
        {
            Start = startRule,
            Gaussians = model.Gaussians,
            Words = model.ReadWords(),
            Links = mixing is null ? null : new LinkRule(mixing.Affinities(), model.Coupling * Belief(mixing)),
            Blend = blend,
        };
}
