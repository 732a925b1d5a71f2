using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>An accelerator's kernels, each compiled on its first use.</summary>
internal sealed class LoadedKernels(Accelerator accelerator) : IDisposable
{
    private readonly Dictionary<Type, Delegate> launchers = [];
    private readonly List<Kernel> onGpu = [];
    private PtxCompiler? compiler;

    public Action<AcceleratorStream, KernelConfig, TKernel> LauncherOf<TKernel>()
        where TKernel : unmanaged, IKernel
    {
        if (!launchers.TryGetValue(typeof(TKernel), out Delegate? launcher))
        {
            launcher = accelerator is CudaAccelerator cuda
                ? LoadPtx<TKernel>(cuda)
                : accelerator.LoadKernel<TKernel>(GpuBackend.Entry);
            launchers[typeof(TKernel)] = launcher;
        }

        return (Action<AcceleratorStream, KernelConfig, TKernel>)launcher;
    }

    public void Dispose()
    {
        onGpu.ForEach(kernel => DeviceFaults.IgnoreIn(kernel.Dispose));
        compiler?.Dispose();
    }

    private Action<AcceleratorStream, KernelConfig, TKernel> LoadPtx<TKernel>(CudaAccelerator cuda)
        where TKernel : unmanaged, IKernel
    {
        compiler ??= new PtxCompiler(cuda.Architecture, cuda.InstructionSet);
        Kernel kernel = cuda.LoadKernel(compiler.Compile(typeof(TKernel)));
        onGpu.Add(kernel);
        return kernel.CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, TKernel>>();
    }
}
