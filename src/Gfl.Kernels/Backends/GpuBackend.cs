using ILGPU;

namespace Gfl.Kernels.Backends;

/// <summary>A back end that runs each operation's ILGPU kernel.</summary>
internal abstract class GpuBackend : Backend
{
    /// <summary>Two warps: within every CUDA device's limits, and all that the oracle offers.</summary>
    public const int GroupSize = 64;

    public override int PartialSums => 1024;

    /// <summary>
    /// The multiply-adds that one launch may take, where an operation can be split. A slow GPU needs half a second for
    /// them, and Windows resets one that is busy for two.
    /// </summary>
    public long MaxProductsPerLaunch { get; init; } = 1L << 36;

    /// <summary>The entry point of every kernel.</summary>
    public static void Entry<TKernel>(TKernel kernel)
        where TKernel : unmanaged, IKernel => kernel.RunThread();

    public sealed override void Run<TOperation>(in TOperation operation)
    {
        Cancellation.ThrowIfCancellationRequested();
        operation.Launch(this);
    }

    /// <summary>Between the launches of a long operation: lets the device breathe, and the caller cancel.</summary>
    public void Pause()
    {
        Synchronize();
        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Launches at least <paramref name="threads"/> threads.</summary>
    public void LaunchOver<TKernel>(in TKernel kernel, long threads)
        where TKernel : unmanaged, IKernel => LaunchAny(kernel, Sizes.CeilingDivide(threads, GroupSize));

    /// <summary>Launches so many groups, which may be none.</summary>
    public void LaunchAny<TKernel>(in TKernel kernel, int groups)
        where TKernel : unmanaged, IKernel
    {
        if (groups > 0)
        {
            Launch(kernel, groups);
        }
    }

    public abstract void Launch<TKernel>(in TKernel kernel, int groups)
        where TKernel : unmanaged, IKernel;
}

/// <summary>Where a thread stands in its launch.</summary>
internal static class GpuThread
{
    public static long GlobalIndex => ((long)Grid.IdxX * Group.DimX) + Group.IdxX;
}
