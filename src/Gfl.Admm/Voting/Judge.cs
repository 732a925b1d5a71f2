using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Voting;

/// <summary>
/// Scores labels by how well they predict attributes that they have not seen. Each node's cluster is guessed from the
/// other nodes alone, and the score is the density of its own attributes under that guess. A cut through smoothed
/// noise gains nothing here, however tight it looks.
/// </summary>
internal sealed class Judge
{
    /// <summary>Each may halve or double the belief in the guesses, which is range enough.</summary>
    private const int CalibrationSteps = 6;

    /// <summary>A useless cluster loses nearly all its share in the first.</summary>
    private const int ShareSteps = 3;

    /// <summary>The precision of floats.</summary>
    private const double LeastUnexplained = 1e-6;

    private readonly Backend backend;
    private readonly NodeViews nodes;
    private readonly int k;
    private readonly Mixture own;
    private readonly Mixture fromOthers;
    private readonly double withoutClusters;

    public Judge(Arena arena, NodeViews nodes, int k)
    {
        backend = arena.Backend;
        this.nodes = nodes;
        this.k = k;
        own = new Mixture(arena, nodes.Own, k);
        fromOthers = new Mixture(arena, nodes.FromOthers, k);
        withoutClusters = Mixture.LogLikelihoodOfOne(backend, nodes.Own);
    }

    /// <summary>The log-likelihood gained over a single cluster, in nats for each node.</summary>
    public double Gain(int[] labels)
    {
        var memberships = FloatMatrix.OneHot(labels, own.Step.Width);
        own.Start(memberships);
        fromOthers.Start(memberships);
        FloatMatrix ownScores = own.ReadScores().WithColumns(own.Step.Width);
        FloatMatrix guesses = Guesses().WithColumns(own.Step.Width);

        var prior = new FieldPrior(own.Step, firstBiases: new float[k], leastCoupling: 0);
        for (int step = 0; step < CalibrationSteps; step++)
        {
            prior.Improve(ownScores, guesses);
        }

        return GainOfLastStep();
    }

    public Ballot Score(int[] labels)
    {
        double gain = Gain(labels);
        double sharedGain = nodes.AreSmoothed ? gain - GainWithoutOthers() : gain;
        return new Ballot(labels, sharedGain);
    }

    /// <summary>
    /// The gain, and the calibrated memberships, [node][cluster], from the other nodes and a node's own attributes.
    /// </summary>
    public (double Gain, FloatMatrix Memberships) Assess(int[] labels)
    {
        double gain = Gain(labels);
        return (gain, own.Memberships);
    }

    /// <summary>
    /// What the neighbours can still predict of the nodes' residuals under these labels, in nats for each node. It is
    /// near 0 where the clusters are all the structure there is, and large where they cut up gradients.
    /// </summary>
    public double Misfit(int[] labels)
    {
        var within = WithinClusters.Of(backend, nodes.Own, Assess(labels).Memberships);
        FloatMatrix residuals = backend.Times(within.Residuals, within.Whitening);
        FloatMatrix around = backend.Times(GraphOperators.NeighbourMeans(nodes.Graph), residuals);

        DoubleMatrix ownSquares = backend.Cross(residuals, residuals);
        DoubleMatrix aroundSquares = backend.Cross(around, around);
        DoubleMatrix products = backend.Cross(residuals, around);
        double misfit = 0;
        for (int axis = 0; axis < nodes.Dimensions; axis++)
        {
            double shared = Math.Max(0, products[axis, axis]);
            double explained =
                shared * shared / ((ownSquares[axis, axis] * aroundSquares[axis, axis]) + double.Epsilon);
            misfit -= Math.Log(Math.Max(1 - explained, LeastUnexplained)) / 2;
        }

        // Twice what independent residuals give on average, so that chance seldom counts as misfit.
        double byChance = (double)nodes.Dimensions / nodes.Nodes;
        return Math.Max(0, misfit - byChance);
    }

    /// <summary>
    /// Of the Gaussians that were fitted last, as a plain mixture. Its shares are fitted too, or a cluster that is of
    /// no use, such as a border, would lower this and so seem to add to the shared gain.
    /// </summary>
    private double GainWithoutOthers()
    {
        FloatMatrix ownScores = own.ReadScores().WithColumns(own.Step.Width);
        var nothing = new FloatMatrix(nodes.Nodes, own.Step.Width);
        var shares = new FieldPrior(own.Step, own.Classifier.Biases, leastCoupling: 0);
        for (int step = 0; step < ShareSteps; step++)
        {
            shares.Improve(ownScores, field: nothing);
        }

        return GainOfLastStep();
    }

    private double GainOfLastStep() =>
        (own.Step.LogLikelihood + own.SharedLogDensity() - withoutClusters) / nodes.Nodes;

    /// <summary>
    /// Each node's log-odds against its likeliest cluster, which keeps their variance precise in floats.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private FloatMatrix Guesses()
    {
        FloatMatrix guesses = fromOthers.ReadScores();
        guesses.AddToRows(fromOthers.Classifier.Biases);
        int[] likeliest = guesses.ArgMax();
        for (int node = 0; node < likeliest.Length; node++)
        {
            float best = guesses[node][likeliest[node]];
            foreach (ref float guess in guesses[node])
            {
                guess -= best;
            }
        }

        return guesses;
    }
}
