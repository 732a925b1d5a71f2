using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>Runs the ILGPU kernels on a CUDA device, or on ILGPU's CPU accelerator as the test oracle.</summary>
internal sealed unsafe class AcceleratorBackend(Context? ownedContext, Accelerator accelerator) : GpuBackend
{
    private readonly Dictionary<Type, Delegate> launchers = [];

    public override string Description =>
        accelerator is CudaAccelerator
            ? $"{accelerator.Name}, {accelerator.MemorySize >> 20} MiB"
            : "the CUDA kernels on ILGPU's CPU accelerator";

    public override long FreeBytes =>
        accelerator is CudaAccelerator cuda ? cuda.GetFreeMemory() : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static AcceleratorBackend OpenOracle()
    {
        Context context = Context.Create(builder => Configure(builder.CPU(new CPUDevice(32, GroupSize / 32, 1))));
        return new(context, context.GetCPUDevice(0).CreateCPUAccelerator(context, CPUAcceleratorMode.Parallel));
    }

    /// <summary>Only under the compiler settings whose output the tests execute.</summary>
    public static AcceleratorBackend? TryBorrow(Accelerator borrowed, out string reason)
    {
        ContextProperties settings = borrowed.Context.Properties;
        reason =
            borrowed is not (CudaAccelerator or CPUAccelerator) ? "it is neither a CUDA nor a CPU accelerator"
            : borrowed.MaxNumThreadsPerGroup < GroupSize ? $"its groups have fewer than {GroupSize} threads"
            : settings.OptimizationLevel != OptimizationLevel.O2 || settings.InliningMode != InliningMode.Aggressive
                ? "build its context with Optimize(OptimizationLevel.O2) and the default inlining"
            : "";
        return reason.Length == 0 ? new(null, borrowed) : null;
    }

    /// <summary>Opens a CUDA device, counting round if there are fewer, and proves it with one small kernel, or says why that failed.</summary>
    public static AcceleratorBackend? TryOpenCuda(out string reason, int index = 0)
    {
        if (!CudaDriver.IsInstalled())
        {
            reason = "no NVIDIA driver is installed";
            return null;
        }

        IDisposable? opened = null;
        try
        {
            Context context = Context.Create(builder => Configure(builder.Cuda()));
            opened = context;
            if (context.GetCudaDevices().Count == 0)
            {
                throw new NotSupportedException("the NVIDIA driver reports no usable GPU");
            }

            var backend = new AcceleratorBackend(
                context,
                context.CreateCudaAccelerator(index % context.GetCudaDevices().Count)
            );
            opened = backend;
            backend.RequireWorkingKernel();
            reason = "";
            return backend;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            opened?.Dispose();
            reason = error.GetBaseException().Message;
            return null;
        }
    }

    public override DeviceMemory Allocate(long bytes) => new Memory(accelerator.Allocate1D<byte>(bytes));

    public override void Launch<TKernel>(in TKernel kernel, int groups, int groupSize)
    {
        if (!launchers.TryGetValue(typeof(TKernel), out Delegate? launcher))
        {
            launchers[typeof(TKernel)] = launcher = accelerator.LoadStreamKernel<TKernel>(Entry);
        }

        ((Action<KernelConfig, TKernel>)launcher)(new KernelConfig(groups, groupSize), kernel);
    }

    public override void Synchronize() => accelerator.Synchronize();

    protected override void Close()
    {
        if (ownedContext is not null)
        {
            accelerator.Dispose();
            ownedContext.Dispose();
        }
    }

    private void RequireWorkingKernel()
    {
        using var arena = new Arena(this);
        var reduction = new RowReduction(arena, 2, 4);
        reduction.Terms.Write([1, 2, 3, 4, 10, 20, 30, 40]);
        if (reduction.Sum().ToArray() is not [11, 22, 33, 44])
        {
            throw new NotSupportedException("a test kernel gave a wrong result on the GPU");
        }
    }

    private sealed class Memory(MemoryBuffer1D<byte, Stride1D.Dense> buffer) : DeviceMemory
    {
        public override long Address => buffer.NativePtr;

        public override void Write(long offset, void* host, long bytes)
        {
            if (bytes > 0)
            {
                buffer.View.BaseView.SubView(offset, bytes).CopyFromCPU(ref *(byte*)host, bytes);
            }
        }

        public override void Read(long offset, void* host, long bytes)
        {
            if (bytes > 0)
            {
                buffer.View.BaseView.SubView(offset, bytes).CopyToCPU(ref *(byte*)host, bytes);
            }
        }

        public override void Clear() => buffer.MemSetToZero();

        public override void Dispose() => buffer.Dispose();
    }
}
