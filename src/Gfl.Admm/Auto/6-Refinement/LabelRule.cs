using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset's clusters: a start from the priors, and then mean field on attributes and links.</summary>
internal sealed record LabelRule : IClusterRule
{
    public required StartRule Start { get; init; }

    /// <summary>
    /// On the nodes' own coordinates. Its biases go with the links, and with the words if there are any.
    /// </summary>
    public required Classifier Gaussians { get; init; }

    /// <summary>Takes the place of the Gaussians' densities, if it predicted better than no clusters.</summary>
    public required WordRule? Words { get; init; }

    /// <summary>Null where the graph is not to be used.</summary>
    public required LinkRule? Links { get; init; }

    public required MixingWeights MixingWeights { get; init; }

    /// <summary>The factor on the final log-odds that makes memberships calibrated probabilities.</summary>
    public double InverseTemperature { get; init; } = 1;

    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        using var arena = new Arena(backend);
        FloatMatrix own = OwnScores(arena, spaces);
        if (Links is not null && spaces.Graph.Edges == 0)
        {
            // The start and the biases were fitted beside a graph, and mean nothing without one.
            return backend.Softmax(own);
        }

        var order = NodeOrder.On(backend, spaces.Graph);
        var meanField = new MeanField(arena, Start.Memberships(backend, spaces), order);
        DeviceMatrix withoutLinks = MixingWeights.LogPrior(
            arena,
            meanField.Memberships,
            order.Arrange(spaces.Observed),
            hasLinks: Links is not null
        );
        own.AddToRows(Gaussians.Biases);
        withoutLinks.SetSum(1, withoutLinks, MixingWeights.Evidence, order.Upload(arena, own, withoutLinks.Width));
        FloatMatrix logOdds = Links is null
            ? order.Download(withoutLinks)
            : Settle(arena, spaces.Graph, Links, meanField, withoutLinks);
        return backend.Softmax(logOdds, InverseTemperature);
    }

    private FloatMatrix OwnScores(Arena arena, ClusterSpaces spaces)
    {
        FloatMatrix scores = Words is null
            ? Gaussians.WithEqualOdds().Scores(arena.Backend, spaces.Coordinates)
            : new WordLikelihood(arena, spaces.Words!).Scores(Words);
        return spaces.OfObserved(scores);
    }

    /// <summary>The log-odds, once the memberships have stopped moving.</summary>
    private FloatMatrix Settle(Arena arena, Graph graph, LinkRule rule, MeanField meanField, DeviceMatrix scores)
    {
        Graph onDevice = NodeOrder.On(arena.Backend, graph).Graph;
        var links = new LinkField(arena, LinkCounts.Upload(arena, onDevice), meanField.Memberships);
        var refinement = new MeanFieldRefinement(
            meanField,
            scores,
            new float[scores.Columns],
            WriteField,
            MixingWeights.Evidence * rule.Coupling
        );
        return refinement.Settle(arena.Backend, graph, anneals: Words is null);

        void WriteField(DeviceMatrix field)
        {
            links.Follow(rule.Affinities);
            links.WriteTo(field);
        }
    }
}

/// <summary>Which clusters link to which.</summary>
/// <param name="Affinities">See <see cref="BlockModel.Affinities"/>.</param>
/// <param name="Coupling">What the log-odds from a node's links are multiplied by.</param>
internal sealed record LinkRule(DoubleMatrix Affinities, double Coupling);

/// <summary>Each cluster's words.</summary>
/// <param name="Totals">[word][cluster]: the counts of its nodes.</param>
/// <param name="Unit">See <see cref="Vectors.CountUnit"/>.</param>
internal sealed record WordRule(FloatMatrix Totals, double Unit);
