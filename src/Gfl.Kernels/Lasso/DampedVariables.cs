namespace Gfl.Kernels.Lasso;

/// <summary>
/// The variables of some problems on one graph. Both w = slack s and nu = (1 - slack) s lie along the s of
/// <see cref="EdgeShrink"/>, so only s and slack are stored.
/// </summary>
/// <param name="Problems">How many there are.</param>
/// <param name="Stride">The floats in a row.</param>
/// <param name="Mu">[problem][node][Stride].</param>
/// <param name="Sums">s, [problem][edge][Stride].</param>
/// <param name="Slacks">[problem][edge].</param>
/// <param name="Flows">[problem][row][Stride]. See <see cref="FlowRoutes"/>.</param>
/// <param name="Settled">[problem]: above 0 once a sweep is to leave it alone.</param>
internal readonly record struct DampedVariables(
    int Problems,
    int Stride,
    View<float> Mu,
    View<float> Sums,
    View<float> Slacks,
    View<float> Flows,
    View<float> Settled
);
