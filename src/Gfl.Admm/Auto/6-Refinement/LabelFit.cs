namespace Gfl.Admm.Auto;

/// <summary>
/// Mean-field EM from a start, in which each node weighs its own attributes, its links and the consensus. The links are
/// a block model, so they count whether they join like or unlike nodes.
/// </summary>
internal sealed class LabelFit
{
    /// <summary>The coupling and the biases take this many steps to settle, even if no node moves.</summary>
    private const int MinSteps = 3;

    /// <summary>In mean squared memberships. Less than this hardly alters the model.</summary>
    private const double ChangeThatMatters = 1e-3;

    private readonly Arena arena;
    private readonly LabelEvidence evidence;
    private readonly int k;
    private readonly NodeOrder order;
    private readonly MeanField meanField;
    private readonly LabelModel model;

    /// <param name="start">[node][cluster].</param>
    public LabelFit(Arena arena, LabelEvidence evidence, FloatMatrix start)
    {
        this.arena = arena;
        this.evidence = evidence;
        order = NodeOrder.On(arena.Backend, evidence.Spaces.Graph);
        k = start.Columns;
        meanField = new MeanField(arena, start, order);
        model = new LabelModel(arena, evidence, meanField);
    }

    public FittedLabels Run(StartRule startRule, MixingWeights mixing)
    {
        MeanFieldRefinement refinement = Learn(mixing);

        // Words are so sure of themselves that the links need their full weight throughout.
        FloatMatrix logOdds = refinement.Settle(arena.Backend, evidence.Spaces.Graph, anneals: evidence.Words is null);
        model.Refit();
        bool wordsPredict = evidence.Words is not null && GainOfWords() > 0;
        BlockModel? blockModel = evidence.UsesLinks ? model.BlockModel : null;
        bool followUnlikeLinks = blockModel is { JoinsUnlikeNodes: true } && Belief(blockModel) > 0;
        return new FittedLabels(Rule(startRule, mixing, blockModel), logOdds, wordsPredict, followUnlikeLinks);
    }

    /// <summary>
    /// EM with the links at their full weight. Under weaker ones, the likelihood would drift to the nodes' own types.
    /// </summary>
    private MeanFieldRefinement Learn(MixingWeights mixing)
    {
        DeviceMatrix withoutLinks = meanField.Memberships.Like(arena);
        using var learning = new Arena(arena.Backend);
        DeviceMatrix logPrior = mixing.LogPrior(
            learning,
            meanField.Memberships,
            order.Arrange(evidence.Spaces.Observed),
            evidence.UsesLinks
        );
        DeviceMatrix field = meanField.Memberships.Like(learning);
        var prior = new LabelPrior(learning, meanField.Memberships.Rows, k, model.Odds);
        bool hasSettled = false;
        for (int step = 1; step <= MeanFieldRefinement.MaxSteps && !hasSettled; step++)
        {
            model.Score(prior.Scores);
            withoutLinks.SetSum(1, logPrior, mixing.Evidence, prior.Scores);
            model.Links.SetPull(BelievedPull(model.BlockModel));
            model.Links.WriteTo(field);
            model.Links.WriteTo(prior.Field);

            prior.Improve();
            meanField.Move(withoutLinks, field, model.Odds, mixing.Evidence);
            model.Refit();
            hasSettled = step >= MinSteps && model.Change < ChangeThatMatters;
        }

        float[] biases = Array.ConvertAll(model.Biases, bias => (float)(mixing.Evidence * bias));
        return new MeanFieldRefinement(meanField, withoutLinks, biases, WriteField, mixing.Evidence * model.Coupling);
    }

    private void WriteField(DeviceMatrix field)
    {
        model.Links.Gather();
        model.Links.WriteTo(field);
    }

    private DoubleMatrix BelievedPull(BlockModel blockModel)
    {
        DoubleMatrix pull = blockModel.Pull(blockModel.Affinities());
        Vectors.Scale(pull.Values, Belief(blockModel));
        return pull;
    }

    /// <summary>
    /// From 0 to 1: the share of the links' gain that is left after BIC's cost for the affinities. Without it, EM
    /// would grow a pattern out of the chance differences in any graph.
    /// </summary>
    private double Belief(BlockModel blockModel)
    {
        double gain = blockModel.LogLikelihood(blockModel.Affinities());
        double cost = k * (k - 1) / 4.0 * Math.Log(1 + blockModel.Edges);
        return gain > cost ? 1 - (cost / gain) : 0;
    }

    /// <summary>In the log-likelihood of left-out nodes, over a single cluster.</summary>
    private double GainOfWords()
    {
        DeviceMatrix scores = meanField.Memberships.Like(arena);
        model.Score(scores);
        return new CrossSums(arena, scores.Rows, scores.Width, scores.Width)
            .Read(meanField.Memberships, scores)
            .Trace();
    }

    private LabelRule Rule(StartRule startRule, MixingWeights mixing, BlockModel? blockModel) =>
        new()
        {
            Start = startRule,
            Gaussians = model.Gaussians,
            Words = model.ReadWords(),
            Links = blockModel is null
                ? null
                : new LinkRule(blockModel.Affinities(), model.Coupling * Belief(blockModel)),
            MixingWeights = mixing,
        };
}

/// <summary>What <see cref="LabelFit"/> ends with.</summary>
/// <param name="LogOdds">[node][cluster], of the fitted nodes.</param>
/// <param name="WordsPredict">Whether there are words, and the clusters help to predict them.</param>
/// <param name="FollowUnlikeLinks">Whether links between unlike nodes had a say.</param>
internal sealed record FittedLabels(LabelRule Rule, FloatMatrix LogOdds, bool WordsPredict, bool FollowUnlikeLinks)
{
    public int K => LogOdds.Columns;

    public FloatMatrix Memberships(Backend backend) => backend.Softmax(LogOdds, Rule.InverseTemperature);
}
