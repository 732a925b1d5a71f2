using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;

namespace Gfl.Admm.Labelling;

/// <summary>How a node's own evidence is weighed against the vote, in log-odds.</summary>
/// <param name="Evidence">The weight of its attributes and links.</param>
/// <param name="Vote">The weight of the vote.</param>
internal sealed record Blend(double Evidence, double Vote)
{
    /// <summary>The share that is added to each cluster's, so that even a unanimous vote can be overruled.</summary>
    private const float Doubt = 0.02f;

    public static Blend EvidenceAlone { get; } = new(Evidence: 1, Vote: 0);

    /// <summary>
    /// Words are scored on left-out nodes, so they count in full. The vote saw them too, and counts for less.
    /// </summary>
    public static Blend OfWords { get; } = new(Evidence: 1, Vote: 0.75);

    /// <summary>
    /// Gaussian clusters that explain everything may set each node's label. Where they do not, a node's own
    /// attributes would pull it towards its cell type or its place on a gradient, and the vote prevails.
    /// </summary>
    public static Blend OfMisfit(double misfit)
    {
        double trust = Tuning.EvenMisfit / (Tuning.EvenMisfit + misfit);
        return new Blend(Evidence: trust, Vote: 1 - trust);
    }

    /// <summary>
    /// [node][cluster]: the part of the log-odds that comes from the vote's shares. For a node with neither attributes
    /// nor links to go by, they count in full.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public FloatMatrix Anchor(FloatMatrix shares, ClusterSpaces spaces, bool hasLinks)
    {
        FloatMatrix anchor = shares.Copy();
        for (int node = 0; node < shares.Rows; node++)
        {
            bool hasEvidence = hasLinks || spaces.Observed[node] > 0;
            float weight = hasEvidence ? (float)Vote : 1;
            foreach (ref float share in anchor[node])
            {
                share = weight * MathF.Log(share + Doubt);
            }
        }

        return anchor;
    }
}
