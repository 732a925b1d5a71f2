using Gfl.Admm.Labelling;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;

namespace Gfl.Admm.Auto;

/// <summary>One way to label all the nodes.</summary>
/// <param name="Fitted">The model behind it.</param>
/// <param name="Labels">Of each node, with no cluster empty.</param>
/// <param name="Memberships">[node][cluster], calibrated.</param>
/// <param name="Stability">Other clusterings of the same kind.</param>
internal sealed record Candidate(FittedLabels Fitted, int[] Labels, FloatMatrix Memberships, Stability Stability)
{
    /// <summary>Whether it started from the graph's own blocks, not from the vote.</summary>
    public bool IsFromGraph { get; init; }

    /// <summary>Clusters that only the links show need no means of their own, and do not pay for them.</summary>
    public double NetGain(double costOfCluster) =>
        Math.Max(0, Fitted.AttributeGain - ((Fitted.K - 1) * costOfCluster)) + Fitted.LabelGain;
}
