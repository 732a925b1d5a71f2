using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>Runs the ILGPU kernels on a CUDA device, or on ILGPU's CPU accelerator as the test oracle.</summary>
internal sealed class AcceleratorBackend(Context? ownedContext, Accelerator accelerator) : GpuBackend
{
    private const int WarpSize = 32;

    private readonly Dictionary<Type, Delegate> launchers = [];
    private readonly UploadQueue uploads = new(accelerator);

    public override string Description =>
        accelerator is CudaAccelerator
            ? $"{accelerator.Name}, {accelerator.MemorySize >> 20} MiB"
            : "the CUDA kernels on ILGPU's CPU accelerator";

    public override long FreeBytes =>
        accelerator is CudaAccelerator cuda ? cuda.GetFreeMemory() : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static AcceleratorBackend OpenOracle()
    {
        var device = new CPUDevice(WarpSize, numWarpsPerMultiprocessor: GroupSize / WarpSize, numMultiprocessors: 1);
        Context context = Context.Create(builder => Configure(builder.CPU(device)));
        CPUAccelerator oracle = context.GetCPUDevice(0).CreateCPUAccelerator(context, CPUAcceleratorMode.Parallel);
        return new AcceleratorBackend(context, oracle);
    }

    /// <summary>Runs on an accelerator that the caller keeps and disposes, or says why it will not do.</summary>
    public static AcceleratorBackend? TryBorrow(Accelerator borrowed, out string reason)
    {
        string? objection = ObjectionTo(borrowed);
        reason = objection ?? "";
        return objection is null ? new AcceleratorBackend(ownedContext: null, borrowed) : null;
    }

    /// <summary>Opens a CUDA device and proves it with one small kernel, or says why that failed.</summary>
    /// <param name="reason">Empty on success.</param>
    /// <param name="index">Which device, counting round if there are fewer.</param>
    public static AcceleratorBackend? TryOpenCuda(out string reason, int index = 0)
    {
        if (!CudaDriver.IsInstalled())
        {
            reason = "no NVIDIA driver is installed";
            return null;
        }

        Context? context = null;
        AcceleratorBackend? backend = null;
        try
        {
            context = Context.Create(builder => Configure(builder.Cuda()));
            backend = new AcceleratorBackend(context, OpenCudaDevice(context, index));
            backend.RequireWorkingKernel();
            reason = "";
            return backend;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Once there is a back end, it owns the context.
            IDisposable? owner = backend is null ? context : backend;
            owner?.Dispose();
            reason = error.GetBaseException().Message;
            return null;
        }
    }

    public override DeviceMemory Allocate(long bytes) =>
        new AcceleratorMemory(accelerator.Allocate1D<byte>(bytes), uploads);

    public override void Launch<TKernel>(in TKernel kernel, int groups, int groupSize)
    {
        Action<KernelConfig, TKernel> launch = LauncherOf<TKernel>();
        launch(new KernelConfig(groups, groupSize), kernel);
    }

    public override void Synchronize() => accelerator.Synchronize();

    protected override void Close()
    {
        uploads.Dispose();
        if (ownedContext is not null)
        {
            accelerator.Dispose();
            ownedContext.Dispose();
        }
    }

    private static string? ObjectionTo(Accelerator borrowed)
    {
        if (borrowed is not (CudaAccelerator or CPUAccelerator))
        {
            return "it is neither a CUDA nor a CPU accelerator";
        }

        if (borrowed.MaxNumThreadsPerGroup < GroupSize)
        {
            return $"its groups have fewer than {GroupSize} threads";
        }

        // The tests execute the compiler's output under these settings only.
        ContextProperties settings = borrowed.Context.Properties;
        if (settings.OptimizationLevel != OptimizationLevel.O2 || settings.InliningMode != InliningMode.Aggressive)
        {
            return "build its context with Optimize(OptimizationLevel.O2) and the default inlining";
        }

        return null;
    }

    private static CudaAccelerator OpenCudaDevice(Context context, int index)
    {
        int devices = context.GetCudaDevices().Count;
        if (devices == 0)
        {
            throw new NotSupportedException("the NVIDIA driver reports no usable GPU");
        }

        return context.CreateCudaAccelerator(index % devices);
    }

    /// <summary>Compiles the kernel on its first use.</summary>
    private Action<KernelConfig, TKernel> LauncherOf<TKernel>()
        where TKernel : unmanaged, IKernel
    {
        if (!launchers.TryGetValue(typeof(TKernel), out Delegate? launcher))
        {
            launcher = accelerator.LoadStreamKernel<TKernel>(Entry);
            launchers[typeof(TKernel)] = launcher;
        }

        return (Action<KernelConfig, TKernel>)launcher;
    }

    private void RequireWorkingKernel()
    {
        using var arena = new Arena(this);
        var reduction = new RowReduction(arena, rows: 2, columns: 4);
        reduction.Terms.Write([1, 2, 3, 4, 10, 20, 30, 40]);
        if (reduction.Sum().ToArray() is not [11, 22, 33, 44])
        {
            throw new NotSupportedException("a test kernel gave a wrong result on the GPU");
        }
    }
}
