using Gfl.Admm.Fitting;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// Stands in for the consensus at nodes that had no part in it, from their priors and those around them.
/// </summary>
/// <param name="Classifier">On each node's prior, followed by its average if there is one.</param>
/// <param name="Averages">Whether the graph is used, as the ensemble's stronger penalties use it.</param>
internal sealed record StartRule(Classifier Classifier, bool Averages)
{
    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        using var arena = new Arena(backend);
        return new StartPoints(arena, spaces, Averages).Memberships(Classifier);
    }
}

/// <summary>
/// What a <see cref="StartRule"/> sees of each node, on a device: its prior, and perhaps the average around it.
/// </summary>
internal sealed class StartPoints
{
    /// <summary>On a lattice this reaches about as far as the strongest penalty of the ensemble.</summary>
    private const int AveragingRounds = 12;

    private readonly Arena arena;
    private readonly FloatMatrix priorsOnHost;
    private readonly NodeOrder order;
    private readonly DeviceMatrix priors;
    private readonly DeviceMatrix? averages;

    public StartPoints(Arena arena, ClusterSpaces spaces, bool hasAverages)
    {
        this.arena = arena;
        priorsOnHost = spaces.Priors;
        order = NodeOrder.On(arena.Backend, spaces.Graph);
        priors = order.Upload(arena, spaces.Priors);
        averages = hasAverages ? GraphOperators.Averaged(arena, order.Graph, priors, AveragingRounds) : null;
    }

    /// <summary>Some nodes' points, as one table.</summary>
    public FloatMatrix Select(int[] nodes)
    {
        FloatMatrix own = priorsOnHost.Select(nodes);
        return averages is null ? own : own.Beside(averages.Select(arena, Array.ConvertAll(nodes, order.PlaceOf)));
    }

    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Classifier classifier)
    {
        int width = SoftmaxRules.WidthFor(classifier.Clusters);
        DeviceMatrix Terms(DeviceMatrix values, int firstDimension)
        {
            var slopes = DeviceMatrix.Upload(
                arena,
                classifier.Slopes(firstDimension, values.Columns, values.Width),
                width
            );
            DeviceMatrix terms = slopes.Like(arena, values.Rows);
            terms.SetProduct(values, slopes);
            return terms;
        }

        DeviceMatrix scores = Terms(priors, firstDimension: 0);
        if (averages is not null)
        {
            scores.SetSum(1, scores, 1, Terms(averages, firstDimension: priors.Columns));
        }

        return order.Download(arena.Softmax(scores, classifier.Intercepts));
    }
}
