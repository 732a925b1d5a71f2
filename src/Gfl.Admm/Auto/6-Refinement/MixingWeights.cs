using Gfl.Admm.Fitting;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>How a node's own evidence is weighed against the consensus, in log-odds.</summary>
/// <param name="Evidence">The weight of its attributes and links.</param>
internal sealed record MixingWeights(double Evidence, double Consensus)
{
    /// <summary>
    /// The share that is added to each cluster's, so that even a unanimous consensus can be overruled.
    /// </summary>
    private const float Doubt = 0.02f;

    public static MixingWeights EvidenceAlone { get; } = new(Evidence: 1, Consensus: 0);

    /// <summary>
    /// Words are scored on left-out nodes, so they count in full. The consensus saw them too, and counts for less.
    /// </summary>
    public static MixingWeights OfWords { get; } = new(Evidence: 1, Consensus: 0.75);

    /// <summary>
    /// Gaussian clusters that explain everything may set each node's label. Where they do not, a node's own
    /// attributes would pull it towards its cell type or its place on a gradient, and the consensus prevails.
    /// </summary>
    public static MixingWeights OfAutocorrelation(double autocorrelation)
    {
        double trust = Tuning.EvenAutocorrelation / (Tuning.EvenAutocorrelation + autocorrelation);
        return new MixingWeights(Evidence: trust, Consensus: 1 - trust);
    }

    /// <summary>
    /// [node][cluster]: the part of the log-odds that comes from the consensus's shares. For a node with neither
    /// attributes nor links to go by, they count in full.
    /// </summary>
    /// <param name="observed">In the order of the shares. See <see cref="ClusterSpaces.Observed"/>.</param>
    public DeviceMatrix LogPrior(Arena arena, DeviceMatrix shares, float[] observed, bool hasLinks)
    {
        float weight = (float)Consensus;
        View<float> weights = arena.Share(Array.ConvertAll(observed, own => hasLinks || own > 0 ? weight : 1));
        DeviceMatrix logPrior = shares.Like(arena);
        arena.Backend.Map(new LogShares(shares, shares.Rows, shares.Width, Doubt, weights, logPrior));
        return logPrior;
    }
}
