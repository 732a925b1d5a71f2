namespace Gfl.Admm.Fitting;

/// <summary>The clusters of new nodes, numbered as in the model.</summary>
/// <param name="Clusters">Of each node.</param>
/// <param name="Confidence">Of each node, from 0 to 1.</param>
/// <param name="Mu">[node][latent dimension].</param>
/// <param name="Notices">For the user.</param>
internal sealed record PredictedClusters(int[] Clusters, float[] Confidence, FloatMatrix Mu, Notice[] Notices);
