namespace Gfl.Admm.Auto;

/// <summary>
/// Scores labels by how well they predict attributes that they have not seen. Each node's cluster is predicted from the
/// other nodes alone, and the score is the density of its own attributes under that prediction. A cut through smoothed
/// noise gains nothing here, however tight it looks.
/// </summary>
internal sealed class HeldOutScore(Arena arena, NodeEmbeddings nodes)
{
    /// <summary>The precision of floats.</summary>
    private const double MinUnexplained = 1e-6;

    private readonly Backend backend = arena.Backend;
    private readonly HeldOutPoints points = new(arena, nodes.Own, nodes.FromOthers);
    private double? withoutClusters;

    public NodeEmbeddings Nodes => nodes;

    /// <summary>For each clustering, the log-likelihood gained over a single cluster, in nats for each node.</summary>
    public double[] Gains(Grouping[] groupings) =>
        Array.ConvertAll(points.Likelihoods(groupings, alsoPlain: false), GainOf);

    public BaseClustering[] Score(int[][] clusterings, int k)
    {
        double SharedGain(Likelihood likelihood) =>
            nodes.AreSmoothed ? (likelihood.GivenOthers - likelihood.Plain) / nodes.Nodes : GainOf(likelihood);

        Grouping[] groupings = Array.ConvertAll(clusterings, labels => new Grouping(labels, k));
        Likelihood[] likelihoods = points.Likelihoods(groupings, alsoPlain: nodes.AreSmoothed);
        return
        [
            .. clusterings.Zip(likelihoods, (labels, likelihood) => new BaseClustering(labels, SharedGain(likelihood))),
        ];
    }

    /// <summary>
    /// The gain, and the calibrated memberships, [node][cluster], from the other nodes and a node's own attributes.
    /// </summary>
    public (double Gain, FloatMatrix Memberships) Assess(int[] labels, int k)
    {
        (Likelihood likelihood, FloatMatrix memberships) = points.Assess(new Grouping(labels, k));
        return (GainOf(likelihood), memberships);
    }

    /// <summary>
    /// What the neighbours can still predict of the nodes' residuals under these labels, in nats for each node. It is
    /// near 0 where the clusters are all the structure there is, and large where they cut up gradients.
    /// </summary>
    public double Autocorrelation(int[] labels, int k)
    {
        var within = WithinClusters.Of(backend, nodes.Own, Assess(labels, k).Memberships);
        FloatMatrix residuals = backend.Times(within.Residuals, within.Whitening);
        FloatMatrix around = backend.Times(GraphOperators.NeighbourMeans(backend, nodes.Graph), residuals);

        DoubleMatrix ownSquares = backend.Cross(residuals, residuals);
        DoubleMatrix aroundSquares = backend.Cross(around, around);
        DoubleMatrix products = backend.Cross(residuals, around);
        double autocorrelation = 0;
        for (int axis = 0; axis < nodes.Dimensions; axis++)
        {
            double shared = Math.Max(0, products[axis, axis]);
            double explained =
                shared * shared / ((ownSquares[axis, axis] * aroundSquares[axis, axis]) + double.Epsilon);
            autocorrelation -= Math.Log(Math.Max(1 - explained, MinUnexplained)) / 2;
        }

        // Twice what independent residuals give on average, so that chance seldom counts as residual autocorrelation.
        double byChance = (double)nodes.Dimensions / nodes.Nodes;
        return Math.Max(0, autocorrelation - byChance);
    }

    private double GainOf(Likelihood likelihood)
    {
        withoutClusters ??= points.LikelihoodOfOne();
        return (likelihood.GivenOthers - withoutClusters.Value) / nodes.Nodes;
    }
}
