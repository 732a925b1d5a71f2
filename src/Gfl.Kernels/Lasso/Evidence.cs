namespace Gfl.Kernels.Lasso;

/// <summary>
/// What the attributes say about the priors: in problem p, mu_ik should be near Targets[i][k], with weight
/// NodeWeights[p][i] DimensionWeights[k].
/// </summary>
internal readonly record struct Evidence(View<float> Targets, View<float> NodeWeights, View<float> DimensionWeights);
