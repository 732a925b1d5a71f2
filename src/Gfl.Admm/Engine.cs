using Gfl.Admm.Auto;
using Gfl.Admm.Paper;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;
using Accelerator = ILGPU.Runtime.Accelerator;
using AcceleratorType = ILGPU.Runtime.AcceleratorType;

namespace Gfl.Admm;

/// <summary>Where a fit runs.</summary>
public enum Device
{
    /// <summary><see cref="Cuda"/> if a GPU works, otherwise <see cref="Cpu"/>.</summary>
    Auto,

    /// <summary>An NVIDIA GPU.</summary>
    Cuda,

    /// <summary>Threaded SIMD code.</summary>
    Cpu,

    /// <summary>The CUDA kernels on ILGPU's CPU accelerator. Very slow, and meant for tests.</summary>
    Oracle,
}

/// <summary>
/// Fits models on one device, and keeps its threads, compiled kernels and buffers between fits. An engine does one thing
/// at a time; separate engines share nothing and may run side by side.
/// </summary>
public sealed class Engine : IDisposable
{
    private const int Idle = 0,
        Busy = 1,
        Disposed = 2;

    private int state;

    /// <summary>Opens a device.</summary>
    /// <param name="device">Which.</param>
    /// <param name="threads">The CPU threads to use, the caller's included; 0 for one on each processor.</param>
    /// <param name="gpu">Which GPU, from 0, counting round if there are fewer.</param>
    /// <exception cref="InputException"><see cref="Device.Cuda"/> was asked for and no GPU is usable.</exception>
    public Engine(Device device = Device.Auto, int threads = 0, int gpu = 0)
    {
        Require.That(Enum.IsDefined(device), $"{device} is not a device");
        Require.Between("the number of threads", threads, 0, 1024);
        Require.Between("the number of the GPU", gpu, 0, int.MaxValue);
        string reason = "";
        Backend? opened = device switch
        {
            Device.Oracle => AcceleratorBackend.OpenOracle(),
            Device.Cpu => null,
            _ => AcceleratorBackend.TryOpenCuda(out reason, gpu),
        };
        Require.That(opened is not null || device != Device.Cuda, $"the cuda device cannot be used: {reason}");
        Backend = opened
            ?? new CpuBackend(threads == 0 ? Environment.ProcessorCount : threads, CpuBackend.WidestVectorBits);
        Device =
            opened is null ? Device.Cpu
            : device == Device.Auto ? Device.Cuda
            : device;
        Description = Backend.Description + (reason.Length > 0 ? $"; not cuda, because {reason}" : "");
    }

    /// <summary>Uses an accelerator that the host owns, and leaves it open.</summary>
    /// <param name="accelerator">CUDA, or a CPU accelerator with groups of 64 threads, from a context built with <c>Optimize(OptimizationLevel.O2)</c>.</param>
    /// <exception cref="InputException">The accelerator is of another kind.</exception>
    public Engine(Accelerator accelerator)
        : this(
            AcceleratorBackend.TryBorrow(accelerator, out string reason)
                ?? throw new InputException($"the accelerator cannot be used: {reason}")
        ) => Device = accelerator.AcceleratorType == AcceleratorType.Cuda ? Device.Cuda : Device.Oracle;

    internal Engine(Backend backend) => (Backend, Description) = (backend, backend.Description);

    /// <summary>The device in use, never <see cref="Device.Auto"/>.</summary>
    public Device Device { get; }

    /// <summary>The hardware in words, and why a GPU was passed over.</summary>
    public string Description { get; }

    internal Backend Backend { get; }

    /// <summary>Clusters the nodes.</summary>
    /// <param name="graph">Its node i is row i of the attributes.</param>
    /// <param name="attributes">One row for each node.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Called on the fitting thread.</param>
    /// <param name="checkpoints">Where to keep progress, and to go on from.</param>
    /// <param name="shards">The processes that share the fit, or null for this one alone.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InputException">The data or the options cannot be used.</exception>
    /// <exception cref="FitFailedException">The fit diverged.</exception>
    public FitResult Fit(
        Graph graph,
        AttributeTable attributes,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        ICheckpointStore? checkpoints = null,
        IShards? shards = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        options.Validate(graph, attributes);
        var group = new Shards(shards);
        Require.That(
            group.Index >= 0 && group.Index < group.Count && group.Count <= graph.Nodes,
            $"shard {group.Index} of {group.Count} cannot own any of {graph.Nodes} nodes"
        );
        FitPlan.RequireMemory(graph, attributes, options, group.Count, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        var context = new FitContext(
            Backend,
            graph,
            attributes,
            options,
            progress,
            new(checkpoints, graph, attributes, options, Device, group),
            group
        );
        return Use(
            () =>
                (options.Preset == Preset.Paper ? new PaperFit(context).Run() : new AutoFit(context).Run()).Cluster(
                    Backend
                ),
            cancellation
        );
    }

    /// <summary>Clusters a model's nodes again without refitting. The result is that of a fit with these settings.</summary>
    /// <param name="model">From a fit, or loaded.</param>
    /// <param name="clusters">As <see cref="FitOptions.Clusters"/>.</param>
    /// <param name="contiguous">As <see cref="FitOptions.Contiguous"/>.</param>
    /// <param name="minSize">As <see cref="FitOptions.MinSize"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A setting is out of range.</exception>
    public FitResult Recluster(
        Model model,
        (int Least, int Most) clusters,
        bool contiguous = false,
        int minSize = 1,
        CancellationToken cancellation = default
    )
    {
        PriorFit fit = model.Fit with
        {
            Options = model.Options with { Clusters = clusters, Contiguous = contiguous, MinSize = minSize },
        };
        fit.Options.ValidateSettings(fit.Graph.Nodes);
        return Use(() => fit.Cluster(Backend), cancellation);
    }

    /// <summary>Labels new nodes with a model's transform and cluster numbers.</summary>
    /// <param name="model">From a fit, or loaded.</param>
    /// <param name="attributes">Columns are matched by name, and extra ones ignored.</param>
    /// <param name="graph">The edges among the new nodes, or null to label each by itself.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A column is missing, or the graph does not fit the attributes.</exception>
    /// <exception cref="FitFailedException">The sampler diverged.</exception>
    public Prediction Predict(
        Model model,
        AttributeTable attributes,
        Graph? graph = null,
        CancellationToken cancellation = default
    ) => Use(() => model.Predict(Backend, attributes, graph), cancellation);

    /// <summary>Releases the device and stops the threads.</summary>
    /// <exception cref="InvalidOperationException">The engine is still at work.</exception>
    public void Dispose()
    {
        switch (Interlocked.CompareExchange(ref state, Disposed, Idle))
        {
            case Idle:
                Backend.Dispose();
                break;
            case Busy:
                throw new InvalidOperationException(
                    "Cancel the engine's work and wait for it before disposing of the engine."
                );
        }
    }

    /// <summary>Kernels work on raw memory, so a second caller or a disposed engine must be stopped here.</summary>
    internal T Use<T>(Func<T> work, CancellationToken cancellation)
    {
        int before = Interlocked.CompareExchange(ref state, Busy, Idle);
        ObjectDisposedException.ThrowIf(before == Disposed, this);
        if (before == Busy)
        {
            throw new InvalidOperationException("An engine does one thing at a time. Use one engine for each thread.");
        }

        try
        {
            Backend.Cancellation = cancellation;
            return work();
        }
        finally
        {
            Volatile.Write(ref state, Idle);
        }
    }
}
