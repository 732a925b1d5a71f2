using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// <see cref="NuUpdate"/> for a penalty with a quadratic part: slack = 1 - Shrink max(0, 1 - Threshold / |s|). The step
/// is over-relaxed: with gap = mu_i - mu_j, s becomes Relaxation gap + (1 - Relaxation) nu + w. It also leaves each
/// edge's flow for the next step of mu, share (nu - w - gap).
/// </summary>
/// <param name="Routes">The edges.</param>
/// <param name="Variables">Mu is read, and the rest updated.</param>
/// <param name="Threshold">lambda / gamma.</param>
/// <param name="Shrink">Below 1 when the penalty has a quadratic part.</param>
/// <param name="Terms">
/// [problem][part][sum of |mu_i - mu_j - nu|^2, sum of |change of nu|^2, number whose nu is zero, padding].
/// </param>
/// <param name="Measures">0 if the terms will not be read, which lets the CPU skip them.</param>
internal readonly partial record struct EdgeShrink(
    FlowRoutes Routes,
    DampedVariables Variables,
    float Threshold,
    float Shrink,
    View<float> Terms,
    int Measures
) : IOperation, IKernel, IOnWholeRows
{
    /// <summary>
    /// ADMM converges for any value below 2. At this one it takes about a quarter fewer sweeps than at 1.
    /// </summary>
    public const float Relaxation = 1.8f;

    [MethodImpl(AggressiveInlining)]
    private static T NextSum<T>(T gap, T sum, float slack)
        where T : unmanaged, IArithmetic<T> =>
        T.Fma(T.Splat(Relaxation), gap, T.Splat((Relaxation * slack) + (1 - Relaxation)) * sum);

    /// <summary>The flow of an edge whose share is 1, towards its higher end.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Backflow<T>(T gap, T sum, float slack)
        where T : unmanaged, IArithmetic<T> => T.Fma(T.Splat(slack + slack - 1), sum, gap);

    [MethodImpl(AggressiveInlining)]
    private static T Nu<T>(T sum, float slack)
        where T : unmanaged, IArithmetic<T> => T.Splat(1 - slack) * sum;

    [MethodImpl(AggressiveInlining)]
    private T SlackAt<T>(T squaredNorm)
        where T : unmanaged, ILanes<T>
    {
        T norm = T.Sqrt(squaredNorm);
        T kept = T.Splat(Shrink) * T.Max(norm - T.Splat(Threshold), default) / (norm + T.Splat(1e-30f));
        return T.Splat(1) - kept;
    }

    /// <summary>Adds the squares of the residuals.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Measure<T>(T gap, T nu, T nuBefore, ref T primal, ref T dual)
        where T : unmanaged, IArithmetic<T>
    {
        primal = T.Fma(gap - nu, gap - nu, primal);
        dual = T.Fma(nu - nuBefore, nu - nuBefore, dual);
    }
}
