using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Voting;

/// <summary>The priors under one penalty.</summary>
/// <param name="Priors">Along their principal axes, the widest first.</param>
/// <param name="GetsRandomStarts">False for a view that is there only to show fine detail to a merge tree.</param>
internal sealed record PriorView(FloatMatrix Priors, bool GetsRandomStarts)
{
    public static PriorView AlongPrincipalAxes(Backend backend, FloatMatrix priors, bool getsRandomStarts)
    {
        DoubleMatrix axes = backend.Cross(priors, priors).Eigen(priors.Columns).Vectors;
        return new PriorView(backend.Times(priors, axes), getsRandomStarts);
    }
}
