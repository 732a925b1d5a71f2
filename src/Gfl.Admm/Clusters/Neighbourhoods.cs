using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Clusters;

/// <summary>Each node's sum of its neighbours' memberships, and how the clusters link as a result.</summary>
internal sealed record Neighbourhoods(FloatMatrix Sums, Mixing Mixing)
{
    /// <summary>[node][cluster]: the log-odds that a node's links give.</summary>
    public FloatMatrix Field(Backend backend, DoubleMatrix affinities) => backend.Times(Sums, Mixing.Pull(affinities));
}
