namespace Gfl.Kernels.Clustering;

/// <summary>The steps and the bounds of a prior softmax(biases + coupling field), wherever it is fitted.</summary>
internal static class LabelPriorRules
{
    /// <summary>Beyond this the prior is certain of every node anyway.</summary>
    public const float MaxCoupling = 30;

    /// <summary>Keeps the bias of an empty cluster finite.</summary>
    public const float MinSize = 0.1f;

    /// <summary>Keeps Newton's step finite where the field is flat.</summary>
    public const float MinCurvature = 1e-3f;

    /// <summary>Iterative scaling, which makes the prior expect each cluster's size.</summary>
    public static float ChangeOfBias(float size, float expectedSize) =>
        TiedRules.Log((size + MinSize) / (expectedSize + MinSize));

    /// <summary>
    /// Newton's step. Far from its optimum the likelihood is not quadratic, so it may at most halve or double.
    /// </summary>
    public static float NextCoupling(float coupling, float slope, float curvature)
    {
        float change = slope / (Math.Max(0, curvature) + MinCurvature);
        return Math.Min(coupling + Math.Min(Math.Max(change, -coupling / 2), coupling), MaxCoupling);
    }
}
