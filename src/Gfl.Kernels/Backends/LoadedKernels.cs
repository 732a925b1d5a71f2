using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>An accelerator's kernels, each compiled on its first use unless it was prepared.</summary>
internal sealed class LoadedKernels(Accelerator accelerator) : IDisposable
{
    private readonly Dictionary<Type, Delegate> launchers = [];
    private readonly Dictionary<Type, Kernel> onGpu = [];
    private PtxCompiler? compiler;

    public Action<AcceleratorStream, KernelConfig, GroupRange<TKernel>> LauncherOf<TKernel>()
        where TKernel : unmanaged, IKernel
    {
        if (!launchers.TryGetValue(typeof(TKernel), out Delegate? launcher))
        {
            Prepare(typeof(TKernel));
            launcher = onGpu.TryGetValue(typeof(TKernel), out Kernel? loaded)
                ? loaded.CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, GroupRange<TKernel>>>()
                : accelerator.LoadKernel<GroupRange<TKernel>>(GpuBackend.Entry);
            launchers[typeof(TKernel)] = launcher;
        }

        return (Action<AcceleratorStream, KernelConfig, GroupRange<TKernel>>)launcher;
    }

    /// <summary>A CPU accelerator has nothing worth preparing.</summary>
    public void Prepare(Type kernel)
    {
        if (accelerator is not CudaAccelerator cuda || onGpu.ContainsKey(kernel))
        {
            return;
        }

        compiler ??= new PtxCompiler(cuda.Architecture, cuda.InstructionSet);
        var loaded = (CudaKernel)cuda.LoadKernel(compiler.Compile(kernel));
        onGpu[kernel] = loaded;
        if (kernel.IsAssignableTo(typeof(ILargeGroupKernel)))
        {
            CudaDriver.AllowAllSharedMemory(cuda, loaded);
        }
    }

    public void Dispose()
    {
        foreach (Kernel kernel in onGpu.Values)
        {
            DeviceFaults.IgnoreIn(kernel.Dispose);
        }

        compiler?.Dispose();
    }
}
