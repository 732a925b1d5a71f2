namespace Gfl.Kernels.Backends;

/// <summary>A device that holds arrays and runs whole operations on them, in order, for one thread at a time.</summary>
internal abstract class Backend : IDisposable
{
    private CpuBackend? host;

    /// <summary>The hardware, for people.</summary>
    public abstract string Description { get; }

    /// <summary>The bytes that can still be allocated.</summary>
    public abstract long FreeBytes { get; }

    /// <summary>How many partial results a long sum is split into, to keep the device busy.</summary>
    public abstract int PartialSums { get; }

    /// <summary>Once cancelled, <see cref="Run"/> throws and leaves its outputs undefined.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>
    /// Whether operations wait in a queue, far from the host. Launches should then be few and wide, and reads rare,
    /// since each one empties the queue.
    /// </summary>
    public virtual bool IsRemote => true;

    /// <summary>The threads of <see cref="Host"/>, where that is another back end.</summary>
    public int HostThreads { get; set; } = 1;

    /// <summary>Works on tables that live on the host, which cost less to process there than to send away.</summary>
    public virtual CpuBackend Host
    {
        get
        {
            host ??= new CpuBackend(HostThreads, CpuBackend.WidestVectorBits);
            host.Cancellation = Cancellation;
            return host;
        }
    }

    public MemoryPool Pool { get; } = new();

    public abstract DeviceMemory Allocate(long bytes);

    public abstract void Run<TOperation>(in TOperation operation)
        where TOperation : unmanaged, IOperation;

    public void Map<TMap>(in TMap map)
        where TMap : unmanaged, IMap => Run(new MapOperation<TMap>(map));

    /// <summary>
    /// Does independent jobs, on the CPU a thread to each. They may run operations, but must not share an arena or
    /// talk to other shards. If several fail, the error is that of the first.
    /// </summary>
    public virtual void ParallelFor(int jobs, Action<int> work)
    {
        for (int job = 0; job < jobs; job++)
        {
            work(job);
        }
    }

    /// <inheritdoc cref="ParallelFor(int, Action{int})"/>
    public TResult[] ParallelFor<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> work)
    {
        var results = new TResult[jobs.Count];
        ParallelFor(jobs.Count, job => results[job] = work(jobs[job]));
        return results;
    }

    /// <summary>Cuts the numbers below a count into a range for each thread, and works on them in parallel.</summary>
    /// <param name="count">Of the numbers.</param>
    /// <param name="work">Gets a range's first number and its end. No result may depend on where those fall.</param>
    public void ParallelRanges(int count, Action<int, int> work)
    {
        int jobs = Math.Min(count, IsRemote ? 1 : Host.FreeThreads);
        ParallelFor(jobs, job => work((int)((long)count * job / jobs), (int)((long)count * (job + 1) / jobs)));
    }

    /// <summary>entry(0), entry(1) and so on, worked out by the host's threads.</summary>
    public T[] Tabulate<T>(int count, Func<int, T> entry)
        where T : unmanaged
    {
        T[] values = HugePages.Unset<T>(count);
        Host.ParallelRanges(count, FillRange);
        return values;

        [MethodImpl(AggressiveOptimization)]
        void FillRange(int first, int end)
        {
            for (int index = first; index < end; index++)
            {
                values[index] = entry(index);
            }
        }
    }

    /// <summary>Waits for every operation started so far.</summary>
    public virtual void Synchronize() { }

    public void Dispose()
    {
        host?.Dispose();
        Pool.Dispose();
        Close();
        GC.SuppressFinalize(this);
    }

    protected abstract void Close();
}
