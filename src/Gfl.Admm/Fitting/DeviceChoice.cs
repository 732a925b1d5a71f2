namespace Gfl.Admm.Fitting;

/// <summary>An engine's back ends, and which of them takes a job. No choice depends on the jobs before it.</summary>
internal sealed class DeviceChoice : IDisposable
{
    /// <summary>To open a GPU and compile a fit's kernels.</summary>
    private const double GpuStartSeconds = 4;

    private const double Mebibyte = 1 << 20;

    private readonly int threads;
    private readonly int gpuIndex;

    /// <summary>What runs unless <see cref="gpu"/> does: the CPU, the oracle, or a host's accelerator.</summary>
    private readonly Backend? standing;

    /// <summary>Opened when a job first needs it, and again after a fault.</summary>
    private AcceleratorBackend? gpu;

    /// <summary>While there is one, <see cref="gpu"/> is its alone.</summary>
    private Task? preparation;
    private volatile bool stopsPreparing;

    public DeviceChoice(Device asked, int threads, int gpuIndex)
    {
        Asked = asked;
        this.threads = threads;
        this.gpuIndex = gpuIndex;
        if (asked == Device.Cuda)
        {
            RequireGpu(bytes: 0);
            return;
        }

        standing =
            asked == Device.Oracle
                ? AcceleratorBackend.OpenOracle()
                : new CpuBackend(threads, CpuBackend.WidestVectorBits);
        standing.HostThreads = threads;
        bool lacksDriver = asked == Device.Auto && !CudaDriver.IsInstalled();
        UseStanding(whyNotCuda: lacksDriver ? CudaDriver.Absent : null);
    }

    public DeviceChoice(Backend only, Device device)
    {
        Asked = device;
        standing = only;
        UseStanding(whyNotCuda: null);
    }

    public Device Asked { get; }

    /// <summary>Of the latest job. Never <see cref="Device.Auto"/>.</summary>
    public Device Device { get; private set; }

    public string Description { get; private set; } = "";

    /// <summary>Whether the CPU takes so long over some work that a GPU is worth asking for.</summary>
    public static bool OutlastsGpuStart(double threadSeconds, int threads) => threadSeconds / threads > GpuStartSeconds;

    /// <summary>
    /// If a fit of so large an input is likely to take the GPU, opens that and compiles in the background.
    /// </summary>
    public void Prepare(FitOptions options, Func<long> inputBytes)
    {
        bool isLikely =
            Asked == Device.Auto
                ? CudaDriver.IsInstalled() && OutlastsGpuStart(Demand.SecondsOfInput(inputBytes(), options), threads)
                : standing is null;
        if (preparation is null && isLikely)
        {
            options.ValidateDecoder();
            stopsPreparing = false;
            preparation = Task.Run(() => CompileAhead(options));
        }
    }

    /// <summary>
    /// If the GPU fails and the device was left open, the job starts again on the CPU, with a warning.
    /// </summary>
    public (T Result, Notice[] Notices) Run<T>(
        Demand demand,
        Shards shards,
        Func<Backend, T> work,
        CancellationToken cancellation
    )
    {
        string fault;
        try
        {
            using (cancellation.Register(() => stopsPreparing = true))
            {
                Choose(demand, shards);
            }

            // If the CPU was chosen, it would only take a core from the job.
            stopsPreparing = true;
            return (WorkOn(Device == Device.Cuda ? gpu ?? standing! : standing!), Notices: []);
        }
        catch (Exception error) when (DeviceFaults.Includes(error))
        {
            fault = DeviceFaults.Describe(error);
        }

        // A context is of no use after most faults, so the next job gets a new one.
        gpu?.DisposeAfterFault();
        gpu = null;

        // The other shards would not know to start again.
        if (Asked != Device.Auto || shards.Count > 1)
        {
            throw new FitFailedException($"{fault}. Use the cpu device instead");
        }

        UseStanding(whyNotCuda: fault);
        return (
            WorkOn(standing!),
            Notices: [Notice.Warning("gpu-failed", $"The work was done on the CPU, because {fault}.")]
        );

        T WorkOn(Backend backend)
        {
            backend.Cancellation = cancellation;
            return work(backend);
        }
    }

    public void Dispose()
    {
        try
        {
            stopsPreparing = true;
            FinishPreparation();
            gpu?.Dispose();
        }
        catch (Exception error) when (DeviceFaults.Includes(error))
        {
            gpu?.DisposeAfterFault();
        }

        standing?.Dispose();
    }

    private static string? Shortage(Backend device, long bytes)
    {
        long free = device.FreeBytes;
        return bytes <= free
            ? null
            : $"the work needs {bytes / Mebibyte:F1} MiB on the GPU, and {free / Mebibyte:F1} are free";
    }

    private static string Seconds(double seconds) => seconds < 1 ? "under 1 s" : $"about {seconds:F0} s";

    /// <summary>
    /// Shards choose together: each makes a fit's choices from its own sums, so shards that round differently could
    /// part ways and then wait for each other for ever.
    /// </summary>
    private void Choose(Demand demand, Shards shards)
    {
        if (Asked == Device.Auto)
        {
            ChooseFaster(demand);
        }
        else if (Asked == Device.Cuda)
        {
            RequireGpu(demand.GpuBytes);
        }

        bool someLackGpu = shards.Any(Device != Device.Cuda);
        if (someLackGpu && Asked == Device.Auto && Device == Device.Cuda)
        {
            UseStanding(whyNotCuda: "another rank uses its CPU");
        }

        bool areMixed = shards.Any(someLackGpu && Device == Device.Cuda);
        Require.That(!areMixed, "the ranks have different devices. A fit needs them alike");
    }

    private void ChooseFaster(Demand demand)
    {
        double onCpu = demand.ThreadSeconds / threads;
        if (!CudaDriver.IsInstalled())
        {
            UseStanding(whyNotCuda: CudaDriver.Absent);
            return;
        }

        if (!OutlastsGpuStart(demand.ThreadSeconds, threads))
        {
            UseStanding(
                whyNotCuda: $"the work takes {Seconds(onCpu)} here, and starting a GPU {Seconds(GpuStartSeconds)}"
            );
            return;
        }

        if (TryOpenGpu(out string whyNot) is not AcceleratorBackend opened)
        {
            UseStanding(whyNot);
            return;
        }

        // A guess: at 40% of its peak, a multiprocessor does as many multiply-adds as a thread with AVX-512.
        double onGpu = GpuStartSeconds + (demand.ThreadSeconds / opened.Multiprocessors);
        string times = $"the work should take {Seconds(onGpu)} on the GPU and {Seconds(onCpu)} on the CPU";
        string? objection = onGpu < onCpu ? Shortage(opened, demand.GpuBytes) : times;
        if (objection is null)
        {
            Device = Device.Cuda;
            Description = $"{opened.Description}; because {times}";
        }
        else
        {
            UseStanding(objection);
        }
    }

    private void RequireGpu(long bytes)
    {
        string whyNot = "";
        Backend device = standing
            ?? TryOpenGpu(out whyNot)
            ?? throw new InputException($"the cuda device cannot be used: {whyNot}");
        Device = Device.Cuda;
        Description = device.Description;
        string? shortage = Shortage(device, bytes);
        Require.That(shortage is null, $"the cuda device cannot be used: {shortage}. Free some, or use the CPU");
    }

    private void CompileAhead(FitOptions options)
    {
        // The native compiler sees this check, and leaves the catalogue of kernels out.
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            return;
        }

        AcceleratorBackend? opened = Open(out _);
        foreach (Type kernel in PresetKernels.Of(options).TakeWhile(_ => !stopsPreparing))
        {
            opened?.Prepare(kernel);
        }
    }

    /// <summary>Any fault that it met is thrown here.</summary>
    private void FinishPreparation()
    {
        Task? pending = preparation;
        preparation = null;
        pending?.GetAwaiter().GetResult();
    }

    private AcceleratorBackend? TryOpenGpu(out string whyNot)
    {
        FinishPreparation();
        return Open(out whyNot);
    }

    private AcceleratorBackend? Open(out string whyNot)
    {
        whyNot = "";
        gpu ??= AcceleratorBackend.TryOpenCuda(out whyNot, gpuIndex);
        gpu?.HostThreads = threads;
        return gpu;
    }

    private void UseStanding(string? whyNotCuda)
    {
        Device = Asked == Device.Auto ? Device.Cpu : Asked;
        Description = whyNotCuda is null
            ? standing!.Description
            : $"{standing!.Description}; not cuda, because {whyNotCuda}";
    }
}
