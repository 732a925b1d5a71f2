using Gfl.Kernels.Lanes;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>Runs the ILGPU kernels on a CUDA device, or on ILGPU's CPU accelerator as the test oracle.</summary>
internal sealed class AcceleratorBackend(Context? ownedContext, Accelerator accelerator) : GpuBackend
{
    /// <summary>The native compiler sees the checks that give this reason, and leaves ILGPU out.</summary>
    private const string NeedsRuntime =
        "ILGPU compiles as it runs, which a native build cannot do. Use the managed one";

    private readonly LoadedKernels kernels = new(accelerator);
    private readonly UploadQueue uploads = new(accelerator);

    public override string Description =>
        accelerator is CudaAccelerator
            ? $"{accelerator.Name}, {accelerator.MemorySize >> 20} MiB"
            : "the CUDA kernels on ILGPU's CPU accelerator";

    public override long FreeBytes =>
        accelerator is CudaAccelerator cuda ? cuda.GetFreeMemory() : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>A CPU accelerator pays for each thread of a group, and its shared memory is only an array.</summary>
    public override GroupShape LargestGroup { get; } =
        accelerator is CudaAccelerator gpu
            ? new(gpu.MaxNumThreadsPerGroup, CudaDriver.MaxSharedBytes(gpu) / GroupShape.BytesPerQuad)
            : new(GroupSize, SharedQuads: 1 << 16);

    public int Multiprocessors => accelerator.NumMultiprocessors;

    public static AcceleratorBackend OpenOracle()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            throw new NotSupportedException(NeedsRuntime);
        }

        var device = new CPUDevice(WarpSize, numWarpsPerMultiprocessor: GroupSize / WarpSize, numMultiprocessors: 1);
        Context context = Context.Create(builder => builder.CPU(device));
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
            reason = CudaDriver.Absent;
            return null;
        }

        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            reason = NeedsRuntime;
            return null;
        }

        Context? context = null;
        CudaAccelerator? gpu = null;
        AcceleratorBackend? backend = null;
        try
        {
            CudaDevice[] devices = CudaDriver.UsableDevices();
            context = Context.Create(_ => { });
            gpu = devices[index % devices.Length].CreateCudaAccelerator(context);
            backend = new AcceleratorBackend(context, gpu);
            backend.RequireWorkingKernel();
            reason = "";
            return backend;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            reason = DeviceFaults.Describe(error);
            if (backend is null)
            {
                DeviceFaults.IgnoreIn(() => gpu?.Dispose());
                context?.Dispose();
            }

            backend?.DisposeAfterFault();
            return null;
        }
    }

    public override DeviceMemory Allocate(long bytes) =>
        new AcceleratorMemory(accelerator.Allocate1D<byte>(bytes), uploads);

    /// <summary>Compiles and loads a kernel ahead of its first launch, on any one thread.</summary>
    public void Prepare(Type kernel) => kernels.Prepare(kernel);

    public override void Synchronize() => accelerator.Synchronize();

    /// <summary>
    /// A buffer or kernel that failed half-made would stop the accelerator's disposal before it frees the context.
    /// Nothing else refers to it, so a collection removes it.
    /// </summary>
    public void DisposeAfterFault()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Dispose();
    }

    protected override void Start<TKernel>(in GroupRange<TKernel> range, int groups, GroupShape shape)
    {
        SharedMemoryConfig shared =
            shape.SharedQuads > 0 ? SharedMemoryConfig.RequestDynamic<Float4>(shape.SharedQuads) : default;
        kernels.LauncherOf<TKernel>()(
            accelerator.DefaultStream,
            new KernelConfig(groups, shape.Threads, shared),
            range
        );
    }

    protected override void Close()
    {
        uploads.Dispose();
        kernels.Dispose();
        if (ownedContext is not null)
        {
            DeviceFaults.IgnoreIn(accelerator.Dispose);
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

        if (borrowed.WarpSize < GroupSums.MaxNeighbours)
        {
            return $"its warps have fewer than {GroupSums.MaxNeighbours} threads";
        }

        if (borrowed.Context.Properties.MathMode != MathMode.Default)
        {
            return "the kernels are tested with exact arithmetic only. Build its context without MathMode.Fast";
        }

        return null;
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
