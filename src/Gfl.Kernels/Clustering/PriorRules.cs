namespace Gfl.Kernels.Clustering;

/// <summary>The bounds on a prior softmax(biases + coupling field), wherever it is fitted.</summary>
internal static class PriorRules
{
    /// <summary>Beyond this the prior is certain of every node anyway.</summary>
    public const float MostCoupling = 30;

    /// <summary>Keeps the bias of an empty cluster finite.</summary>
    public const float LeastSize = 0.1f;

    /// <summary>Keeps Newton's step finite where the field is flat.</summary>
    public const double LeastCurvature = 1e-3;
}
