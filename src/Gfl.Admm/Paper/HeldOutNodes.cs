using Gfl.Admm.Fitting;
using Gfl.Kernels.Randomness;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>Nodes whose attributes are hidden from a fit, so that their likelihood can score its lambda.</summary>
internal sealed class HeldOutNodes
{
    private readonly FitContext context;
    private readonly PaperSettings settings;

    /// <summary>The held-out nodes of this shard, and their real attributes.</summary>
    private readonly int[] ownNodes;
    private readonly FloatMatrix ownAttributes;

    /// <param name="observed">This shard's rows, with NaN where missing.</param>
    /// <param name="complete">The same rows with their gaps filled.</param>
    public HeldOutNodes(FitContext context, PaperSettings settings, FloatMatrix observed, FloatMatrix complete)
    {
        this.context = context;
        this.settings = settings;

        Shards shards = context.Shards;
        int nodes = context.Graph.Nodes;
        int count = Math.Max(1, (int)Math.Round(settings.Holdout * nodes));
        int[] heldOut = new RandomStream(settings.Seed, RandomUse.Holdout).Choose(count, nodes);
        Training = NeighbourFill.Apply(context.Graph, observed, heldOut, shards, context.Backend.Cancellation);
        ownNodes = [.. heldOut.Where(shards.Owns)];
        ownAttributes = complete.Select(Array.ConvertAll(ownNodes, shards.RowOf));
    }

    /// <summary>This shard's rows, in which each held-out node has the mean of its neighbours.</summary>
    public FloatMatrix Training { get; }

    /// <summary>The log-likelihood of the held-out nodes of all shards.</summary>
    public double Score(AdmmOutcome fit) => context.Shards.Sum(OwnScore(fit));

    private double OwnScore(AdmmOutcome fit)
    {
        if (ownNodes.Length == 0)
        {
            return 0;
        }

        double[] likelihoods = HeldOutLikelihood.OfNodes(
            context.Backend,
            fit.Weights,
            settings.Precision,
            ownAttributes.Values,
            fit.Mu.Select(ownNodes).Values,
            ownNodes,
            settings.Samples,
            settings.Seed
        );
        return likelihoods.Sum();
    }
}
