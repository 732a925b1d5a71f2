using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Paper;
using Gfl.Admm.Regions;
using Gfl.Admm.Storage;
using Accelerator = ILGPU.Runtime.Accelerator;
using AcceleratorType = ILGPU.Runtime.AcceleratorType;

namespace Gfl.Admm;

/// <summary>
/// Fits models on one device, and keeps its threads, compiled kernels and buffers between fits. An engine does one
/// thing at a time; separate engines share nothing and may run in parallel.
/// </summary>
public sealed class Engine : IDisposable
{
    private const int MaxThreads = 1024;

    private readonly DeviceChoice devices;
    private State state;

    /// <summary>Opens a device.</summary>
    /// <param name="device">Which.</param>
    /// <param name="threads">The CPU threads to use, the caller's included; 0 for one on each processor.</param>
    /// <param name="gpu">Which GPU, from 0, counting round if there are fewer.</param>
    /// <exception cref="InputException"><see cref="Device.Cuda"/> was asked for and no GPU is usable.</exception>
    public Engine(Device device = Device.Auto, int threads = 0, int gpu = 0)
    {
        Require.That(Enum.IsDefined(device), $"{device} is not a device");
        Require.Between("the number of threads", threads, 0, MaxThreads);
        Require.Between("the number of the GPU", gpu, 0, int.MaxValue);

        devices = new DeviceChoice(device, threads == 0 ? Environment.ProcessorCount : threads, gpu);
    }

    /// <summary>Uses an accelerator that the host owns, and leaves it open.</summary>
    /// <param name="accelerator">
    /// CUDA, or a CPU accelerator with groups of 64 threads in warps of at least 16. Its context must not use
    /// <c>MathMode.Fast</c>.
    /// </param>
    /// <exception cref="InputException">The accelerator is of another kind.</exception>
    public Engine(Accelerator accelerator)
        : this(Borrow(accelerator), accelerator.AcceleratorType == AcceleratorType.Cuda ? Device.Cuda : Device.Oracle)
    { }

    internal Engine(Backend backend, Device device = Device.Cpu) => devices = new DeviceChoice(backend, device);

    private enum State
    {
        Idle,
        Busy,
        Disposed,
    }

    /// <summary>
    /// The device in use, never <see cref="Device.Auto"/>. If that was asked for, it is the device of the current or
    /// latest job, and the CPU before the first.
    /// </summary>
    public Device Device => devices.Device;

    /// <summary>The hardware in words, and why a GPU was taken or passed over.</summary>
    public string Description => devices.Description;

    /// <summary>Clusters the nodes.</summary>
    /// <param name="graph">Its node i is row i of the attributes.</param>
    /// <param name="attributes">One row for each node.</param>
    /// <param name="options">Null for the defaults. Those of an earlier result give that result again.</param>
    /// <param name="progress">Called on the fitting thread.</param>
    /// <param name="checkpoints">Where to keep progress, and to go on from.</param>
    /// <param name="shards">The processes that share the fit, or null for this one alone.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InputException">The data or the options cannot be used.</exception>
    /// <exception cref="FitFailedException">The fit diverged, or the GPU failed.</exception>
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
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(attributes);
        attributes = attributes.StoppedBy(cancellation);
        options = options?.AsAsked() ?? new FitOptions();
        options.Validate(graph, attributes);
        var group = new Shards(shards);
        group.Validate(graph.Nodes);
        MemoryEstimate.RequireEnough(graph, attributes, options, group.Count);

        var demand = Demand.OfFit(graph, attributes, options, group.Count);
        return RunFit(demand, group, FitOn, cancellation);

        ClusteredFit FitOn(Backend backend)
        {
            var context = new FitContext(
                backend,
                graph,
                attributes,
                options,
                progress,
                new Shards(shards, backend.Host)
            );
            Device[] resumable = devices.Asked == Device.Auto ? [Device.Cpu, Device.Cuda] : [Device];
            PriorFit priors = FitPriors(context, new Checkpoints(checkpoints, context, Device, resumable));
            return ClusteredFit.From(backend, priors with { Symbols = [.. attributes.Symbols] }, progress);
        }
    }

    /// <summary>
    /// Clusters a model's nodes again without refitting. The result is that of a fit with these settings, and a note
    /// says so if they drop a constraint of the model.
    /// </summary>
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
        var wanted = new FitOptions
        {
            Clusters = clusters,
            Contiguous = contiguous,
            MinSize = minSize,
        };
        return Recluster(model, wanted, cancellation);
    }

    /// <summary>Clusters a model's nodes again, with any of the settings that need no refit.</summary>
    /// <param name="model">From a fit, or loaded.</param>
    /// <param name="options">
    /// Only its numbers of clusters, its contiguity and its minimums are read. Without a range, the model's is kept.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A setting is out of range.</exception>
    public FitResult Recluster(Model model, FitOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        FitOptions merged = model.Options with
        {
            Clusters = options.Clusters ?? model.Options.Clusters,
            OtherClusters = options.OtherClusters,
            Contiguous = options.Contiguous,
            MinSize = options.MinSize,
            MinSum = options.MinSum,
        };
        merged.ValidateSettings(model.Graph.Nodes);
        return RunFit(Demand.OfClustering(model.Graph, merged), Shards.Single, ClusterOn, cancellation);

        ClusteredFit ClusterOn(Backend backend)
        {
            var fit = ClusteredFit.From(backend, model.Fitted.Under(merged), progress: null);
            return fit with { Notices = [.. RegionConstraints.Dropped(model.Options, merged), .. fit.Notices] };
        }
    }

    /// <summary>Labels new nodes with a model's transform and cluster numbers.</summary>
    /// <param name="model">From a fit, or loaded.</param>
    /// <param name="attributes">
    /// Columns are matched by name, and extra ones ignored. A new batch is aligned with the model's own.
    /// </param>
    /// <param name="graph">The edges among the new nodes, or null to label each by itself.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A column is missing, or the graph does not fit the attributes.</exception>
    /// <exception cref="FitFailedException">The sampler diverged, or the GPU failed.</exception>
    public Prediction Predict(
        Model model,
        AttributeTable attributes,
        Graph? graph = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(attributes);
        (PredictedClusters predicted, Notice[] notices) = Use(
            Demand.OfPrediction(attributes.Rows, graph?.Edges ?? 0, model.Options),
            Shards.Single,
            backend => model.Fitted.Predict(backend, attributes.StoppedBy(cancellation), graph),
            cancellation
        );
        return new Prediction(predicted with { Notices = [.. notices, .. predicted.Notices] });
    }

    /// <summary>Releases the device and stops the threads.</summary>
    /// <exception cref="InvalidOperationException">The engine is still at work.</exception>
    public void Dispose()
    {
        State before = LeaveIdle(State.Disposed);
        if (before == State.Busy)
        {
            throw new InvalidOperationException(
                "Cancel the engine's work and wait for it before disposing of the engine."
            );
        }

        if (before == State.Idle)
        {
            devices.Dispose();
        }
    }

    /// <summary>
    /// For a caller that is about to read so many bytes of files for a fit: a GPU gets ready meanwhile.
    /// </summary>
    internal void PrepareFit(FitOptions options, Func<long> inputBytes) => devices.Prepare(options, inputBytes);

    /// <summary>Kernels work on raw memory, so a second caller or a disposed engine must be stopped here.</summary>
    internal (T Result, Notice[] Notices) Use<T>(
        Demand demand,
        Shards shards,
        Func<Backend, T> work,
        CancellationToken cancellation
    )
    {
        State before = LeaveIdle(State.Busy);
        ObjectDisposedException.ThrowIf(before == State.Disposed, this);
        if (before == State.Busy)
        {
            throw new InvalidOperationException("An engine does one thing at a time. Use one engine for each thread.");
        }

        try
        {
            return devices.Run(demand, shards, work, cancellation);
        }
        finally
        {
            Interlocked.Exchange(ref state, State.Idle);
        }
    }

    private static AcceleratorBackend Borrow(Accelerator accelerator)
    {
        ArgumentNullException.ThrowIfNull(accelerator);
        return AcceleratorBackend.TryBorrow(accelerator, out string reason)
            ?? throw new InputException($"the accelerator cannot be used: {reason}");
    }

    private static PriorFit FitPriors(FitContext context, Checkpoints fitCheckpoints)
    {
        if (context.Options.Preset == Preset.Paper)
        {
            return new PaperFit(context, new PaperCheckpoints(fitCheckpoints, context.Graph)).Run();
        }

        return fitCheckpoints.LoadOrFit(new AutoFit(context).Run);
    }

    private FitResult RunFit(
        Demand demand,
        Shards shards,
        Func<Backend, ClusteredFit> work,
        CancellationToken cancellation
    )
    {
        (ClusteredFit fit, Notice[] notices) = Use(demand, shards, work, cancellation);
        return new FitResult(fit with { Notices = [.. notices, .. fit.Notices] });
    }

    /// <summary>Changes the state only if the engine is idle, and returns the state that it found.</summary>
    private State LeaveIdle(State next) => Interlocked.CompareExchange(ref state, next, State.Idle);
}

/// <summary>Where a fit runs.</summary>
public enum Device
{
    /// <summary>For each job, whichever of <see cref="Cuda"/> and <see cref="Cpu"/> should finish first.</summary>
    Auto,

    /// <summary>An NVIDIA GPU.</summary>
    Cuda,

    /// <summary>Threaded SIMD code.</summary>
    Cpu,

    /// <summary>The CUDA kernels on ILGPU's CPU accelerator. Very slow, and meant for tests.</summary>
    Oracle,
}

/// <summary>A report from a running fit.</summary>
/// <param name="Stage">What it is doing, for people.</param>
/// <param name="Fraction">The share of the whole fit that is done, from 0 to 1.</param>
public readonly record struct FitProgress(string Stage, double Fraction);
