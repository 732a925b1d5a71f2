using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>The nodes whose features the ReLU decoder sees, and the shards that share their chains.</summary>
/// <param name="Features">[node][feature], of all the nodes.</param>
/// <param name="Observed">0 for a node that has no chains, otherwise 1.</param>
/// <param name="Shards">Every one of them has all the features.</param>
internal sealed record ChainNodes(FloatMatrix Features, float[] Observed, Shards Shards);
