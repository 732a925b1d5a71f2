using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// <see cref="NuUpdate"/> for a penalty with a quadratic part: slack = 1 - Shrink max(0, 1 - Threshold / |s|). It also
/// leaves each edge's flow for the next step of mu, share (nu - w - mu_i + mu_j), which is share (w before - 2 w).
/// </summary>
/// <param name="Routes">The edges.</param>
/// <param name="Variables">Mu is read, and the rest updated.</param>
/// <param name="Threshold">lambda / gamma.</param>
/// <param name="Shrink">Below 1 when the penalty has a quadratic part.</param>
/// <param name="Terms">
/// [problem][part][sum of |change of w|^2, sum of |change of nu|^2, number whose nu is zero, padding].
/// </param>
/// <param name="Measures">0 if the terms will not be read, which lets the CPU skip them.</param>
internal readonly partial record struct EdgeShrink(
    FlowRoutes Routes,
    DampedVariables Variables,
    float Threshold,
    float Shrink,
    View<float> Terms,
    int Measures
) : IOperation, IKernel
{
    [MethodImpl(AggressiveInlining)]
    private T SlackAt<T>(T squaredNorm)
        where T : unmanaged, ILanes<T>
    {
        T norm = T.Sqrt(squaredNorm);
        T kept = T.Splat(Shrink) * T.Max(norm - T.Splat(Threshold), default) / (norm + T.Splat(1e-30f));
        return T.Splat(1) - kept;
    }

    /// <summary>Adds the squared changes of w and of nu, which is s - w.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Measure<T>(T changeOfSum, T changeOfW, ref T primal, ref T dual)
        where T : unmanaged, IArithmetic<T>
    {
        T changeOfNu = changeOfSum - changeOfW;
        primal = T.Fma(changeOfW, changeOfW, primal);
        dual = T.Fma(changeOfNu, changeOfNu, dual);
    }
}
