using ILGPU;

namespace Gfl.Kernels.Backends;

/// <summary>A back end that runs each operation's ILGPU kernel.</summary>
internal abstract class GpuBackend : Backend
{
    /// <summary>Two warps: within every CUDA device's limits, and all that the oracle offers.</summary>
    public const int GroupSize = 64;

    public override int PartialSums => 1024;

    /// <summary>The compiler settings of every GPU build, whether it is launched or only written out.</summary>
    public static Context.Builder Configure(Context.Builder builder) =>
        builder.Optimize(OptimizationLevel.O2).Inlining(InliningMode.Aggressive);

    /// <summary>The entry point of every kernel.</summary>
    public static void Entry<TKernel>(TKernel kernel)
        where TKernel : unmanaged, IKernel => kernel.RunThread();

    public sealed override void Run<TOperation>(in TOperation operation)
    {
        Cancellation.ThrowIfCancellationRequested();
        operation.Launch(this);
    }

    /// <summary>Launches at least <paramref name="threads"/> threads.</summary>
    public void LaunchOver<TKernel>(in TKernel kernel, long threads)
        where TKernel : unmanaged, IKernel
    {
        if (threads > 0)
        {
            Launch(kernel, Sizes.CeilingDivide(threads, GroupSize), GroupSize);
        }
    }

    public abstract void Launch<TKernel>(in TKernel kernel, int groups, int groupSize)
        where TKernel : unmanaged, IKernel;
}
