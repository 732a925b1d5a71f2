using Gfl.Kernels.Lanes;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Reductions over the threads of a group, in a fixed order: by shuffles within each warp, and then across the warps.
/// Every thread of the group must take part. ILGPU.Algorithms adds by atomics, in any order, so it serves only for the
/// maximum.
/// </summary>
internal readonly struct GroupSums(Quads exchange)
{
    /// <summary>
    /// The most threads that <see cref="OfNeighbours"/> may join, and so the narrowest warp that will do.
    /// </summary>
    public const int MaxNeighbours = 16;

    public static GroupSums Allocate() => new(Quads.Allocate(GpuBackend.GroupSize));

    /// <summary>The sum over this thread's run of so many threads, a power of 2.</summary>
    public static T OfNeighbours<T>(T value, int threads)
        where T : unmanaged, IArithmetic<T>
    {
        for (int distance = 1; distance < threads; distance *= 2)
        {
            value += Warp.ShuffleXor(value, distance);
        }
        return value;
    }

    /// <summary>The sum over the threads whose numbers equal this one's modulo a power of 2.</summary>
    public Float4 OfEvery(Float4 value, int period)
    {
        for (int distance = Warp.WarpSize / 2; distance >= period; distance /= 2)
        {
            value += Warp.ShuffleXor(value, distance);
        }

        Offer(value);
        Float4 total = default;
        for (int thread = Group.IdxX & (period - 1); thread < GpuBackend.GroupSize; thread += Warp.WarpSize)
        {
            total += exchange[thread];
        }
        return total;
    }

    public float Largest(float value)
    {
        value = WarpExtensions.AllReduce<float, MaxFloat>(value);
        Offer(Float4.Splat(value));
        for (int thread = 0; thread < GpuBackend.GroupSize; thread += Warp.WarpSize)
        {
            value = Math.Max(value, exchange[thread].X);
        }
        return value;
    }

    private void Offer(Float4 value)
    {
        Group.Barrier();
        exchange[Group.IdxX] = value;
        Group.Barrier();
    }
}
