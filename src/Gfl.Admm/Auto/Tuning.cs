using System.Collections.Immutable;

namespace Gfl.Admm.Auto;

/// <summary>
/// The tuned constants of the auto preset. Unless it says otherwise, a figure is the mean ARI on 41 real sets, where
/// seeds alone move it by 0.004. Limits of effort and guards against rounding stay beside the code that they bound.
/// </summary>
internal static class Tuning
{
    // The transform.

    /// <summary>
    /// Of all counts. A more abundant gene weighs in a row's total as if it had this share. At 0.02, three
    /// contaminating genes still bend the clusters (ARI 0.83 for 0.97).
    /// </summary>
    public const double MaxShareOfGene = 0.01;

    /// <summary>
    /// At the median depth. At 1, a shallow area becomes a cluster (ARI 0.72 for 0.96), and the real counts lose 0.007.
    /// From 2 to 8 they score alike.
    /// </summary>
    public const double PseudoCount = 4;

    /// <summary>The most variable ones. Half as many score the same.</summary>
    public const int MaxGenes = 2000;

    /// <summary>
    /// In spreads from the median. One Gaussian value in 500 million lies beyond, and 4 loses 0.002. Stored models
    /// depend on it.
    /// </summary>
    public const double WinsorSpreads = 6;

    /// <summary>
    /// The share of Gaussian nodes that are not clipped. Clipping none loses 0.007, and a fixed limit of two median
    /// lengths 0.005.
    /// </summary>
    public const double GaussianCoverage = 0.999;

    // Fine bins.

    /// <summary>
    /// The counts that a pool should have. Bins of 17 counts score 0.48 alone, and 0.57 in pools of 140 to 800 counts.
    /// </summary>
    public const double PoolDepth = 250;

    /// <summary>
    /// Smaller pools gain too little to give up the single nodes for: bins of 270 counts score as their spots do.
    /// </summary>
    public const int MinPoolSize = 3;

    // Batches.

    /// <summary>
    /// Of a batch, and about twice the clusters that one has. With 32, seventeen studies in batches lose 0.018.
    /// </summary>
    public const int MaxSegments = 16;

    /// <summary>Rounds of averaging over neighbours before a batch is cut. From 2 to 4 they score alike.</summary>
    public const int SegmentSmoothing = 3;

    /// <summary>
    /// In nats for each segment, over the start from batches that are alike. Tiles of one slide lead by up to 0.24, and
    /// following them scores 0.12 for 0.59. Planted stains lead by 1.5.
    /// </summary>
    public const double MinLeadOfStandardised = 0.5;

    // The priors.

    /// <summary>One 512-bit vector. With 12 the mean loses 0.004, and with 24 it loses 0.009.</summary>
    public const int UsualLatent = 16;

    /// <summary>
    /// With fewer nodes for each, dimensions of noise can hide faint clusters. The real sets score the same at 24.
    /// </summary>
    public const int NodesPerDimension = 48;

    /// <summary>
    /// At this ratio, the two parts of the penalty pull about equally on a typical edge. At 1 and 2 the mean differs by
    /// no more than between seeds. Stored models depend on it.
    /// </summary>
    public const double QuadraticPerLambda = 4;

    /// <summary>
    /// Of the first lambda's gain, for each doubling or halving away from it. The gain levels off at both extremes,
    /// where the walk would never end. From 0.003 to 0.01 the mean is the same, and 0.03 loses 0.003.
    /// </summary>
    public const double CostOfLambdaStep = 0.005;

    // The number of clusters.

    /// <summary>
    /// In nats for each node. Where BIC's clusters leave more to predict, the data are a continuum. At 0.02 some real
    /// sets pass for twenty distinct clusters, which loses 0.004.
    /// </summary>
    public const double MaxUnexplained = 0.01;

    /// <summary>In a continuum. A constant 3 scores 0.36, 4 scores 0.41, and 5 to 8 score 0.42.</summary>
    public const int MinModestK = 4;

    /// <summary>
    /// In a continuum. Without a limit the score is the same, and k varies half as much again between seeds.
    /// </summary>
    public const int MaxModestK = 8;

    /// <summary>
    /// In a continuum, a cluster must gain this share of what <see cref="MaxModestK"/> gain. That scores 0.44, and
    /// 0.09 loses 0.004.
    /// </summary>
    public const double WorthwhileShare = 0.08;

    /// <summary>
    /// Of BIC's cost, which the part of a cluster's gain that comes from other nodes must pay. Without it, four niches
    /// of eight cell types give 8 clusters. At 1 the mean loses 0.013.
    /// </summary>
    public const double SharedCostShare = 0.6;

    // The ensemble.

    /// <summary>
    /// The penalties of the path, as multiples of the one that predicts best. Clusters are broader than what a node's
    /// neighbours predict, so most are stronger. One lambda loses 0.015, and a fifth at 27 loses 0.009.
    /// </summary>
    public static readonly ImmutableArray<double> LambdaMultiples = [1.0 / 3, 1, 3, 9];

    /// <summary>
    /// The stronger penalties add this for each multiple, since prediction cannot tell tiny lambdas apart. Both 0.03
    /// and 0.25 lose a little, and seeds agree less at 0.03.
    /// </summary>
    public const double LambdaOffset = 0.1;

    /// <summary>
    /// Few dimensions show the broad clusters, and many the fine ones. All of them alone lose 0.011, and two shares
    /// 0.004.
    /// </summary>
    public static readonly ImmutableArray<double> SharesOfDimensions = [0.375, 0.625, 1];

    /// <summary>
    /// Each dimension is divided by its spread to this power. At 0 the widest decide, and at 1 noise would. No
    /// whitening loses 0.009, and a third power gains nothing.
    /// </summary>
    public static readonly ImmutableArray<double> Whitenings = [0.25, 0.5];

    /// <summary>
    /// A gap in the total log-likelihood that chance often makes between equally good base clusterings. Under equal
    /// weights the real sets score the same, but a large background is split (ARI 0.4 for over 0.9).
    /// </summary>
    public const double NatsOfChance = 5;

    /// <summary>
    /// Two base clusterings can differ by this many times the residual autocorrelation only in which gradients they
    /// happen to cut. At 0.5 the mean is the same, and seeds agree less by 0.007.
    /// </summary>
    public const double AutocorrelationsOfChance = 2;

    /// <summary>
    /// The residual autocorrelation, in nats for each node, at which a node's own evidence and the consensus count
    /// equally. At 0.15 the mean loses 0.004, and at 0.5 it loses 0.006.
    /// </summary>
    public const double EvenAutocorrelation = 0.05;

    // The graph's blocks.

    /// <summary>
    /// As a multiple of BIC's cost. Blocks are tried where the attributes' clusters gain no more. At 2, faint planted
    /// communities score 0.48 for 0.76. Blocks would cut each clear community of a bipartite graph by side.
    /// </summary>
    public const double MaxGainOfFaint = 4;

    /// <summary>
    /// With more eigenvectors that predict hidden edges, a graph is taken for a map. Maps of 144 nodes or more have 20
    /// to 32.
    /// </summary>
    public const int MaxBlocks = 16;

    /// <summary>
    /// Likewise for small graphs. Maps of 36 to 64 nodes have one such eigenvector for every 6 to 10 nodes.
    /// </summary>
    public const int MinNodesPerBlock = 20;
}
