namespace Gfl.Kernels.Clustering;

/// <summary>The steps and the bounds of a prior softmax(biases + coupling field), wherever it is fitted.</summary>
internal static class PriorRules
{
    /// <summary>Beyond this the prior is certain of every node anyway.</summary>
    public const float MostCoupling = 30;

    /// <summary>Keeps the bias of an empty cluster finite.</summary>
    public const float LeastSize = 0.1f;

    /// <summary>Keeps Newton's step finite where the field is flat.</summary>
    public const float LeastCurvature = 1e-3f;

    /// <summary>Iterative scaling, which makes the prior expect each cluster's size.</summary>
    public static float ChangeOfBias(float size, float expectedSize) =>
        TiedRules.Log((size + LeastSize) / (expectedSize + LeastSize));

    /// <summary>
    /// Newton's step. Far from its optimum the likelihood is not quadratic, so it may at most halve or double.
    /// </summary>
    public static float NextCoupling(float coupling, float slope, float curvature)
    {
        float change = slope / (Math.Max(0, curvature) + LeastCurvature);
        return Math.Min(coupling + Math.Min(Math.Max(change, -coupling / 2), coupling), MostCoupling);
    }
}
