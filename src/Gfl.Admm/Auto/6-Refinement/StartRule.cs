using Gfl.Admm.Fitting;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>
/// Stands in for the consensus at nodes that had no part in it, from their priors and those around them.
/// </summary>
/// <param name="Classifier">On each node's prior, followed by its average if there is one.</param>
/// <param name="Averages">Whether the graph is used, as the ensemble's stronger penalties use it.</param>
internal sealed record StartRule(Classifier Classifier, bool Averages)
{
    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces) =>
        StartPoints.Of(backend, spaces, Averages).Memberships(backend, Classifier);
}

/// <summary>What a <see cref="StartRule"/> sees of each node: its prior, and perhaps the average around it.</summary>
internal sealed record StartPoints(FloatMatrix Priors, FloatMatrix? Averages)
{
    /// <summary>On a lattice this reaches about as far as the strongest penalty of the ensemble.</summary>
    private const int AveragingRounds = 12;

    public static StartPoints Of(Backend backend, ClusterSpaces spaces, bool averages)
    {
        if (!averages)
        {
            return new StartPoints(spaces.Priors, Averages: null);
        }

        using var arena = new Arena(backend);
        NodeOrder order = spaces.Graph.Order;
        SparseView averaging = GraphOperators.Averaging(order.Graph).Upload(arena);
        DeviceMatrix averaged = order.Upload(arena, spaces.Priors).AfterProducts(arena, averaging, AveragingRounds);
        return new StartPoints(spaces.Priors, order.Download(averaged));
    }

    /// <summary>Some nodes' points, as one table.</summary>
    public FloatMatrix Select(int[] nodes) =>
        Averages is null ? Priors.Select(nodes) : Priors.Select(nodes).Beside(Averages.Select(nodes));

    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, Classifier classifier)
    {
        FloatMatrix scores = classifier.Scores(backend, Priors);
        if (Averages is not null)
        {
            scores.AddScaled(1, classifier.Terms(backend, Averages, firstDimension: Priors.Columns));
        }
        return backend.Softmax(scores);
    }
}
