namespace Gfl.Kernels.Backends;

/// <summary>A device that holds arrays and runs whole operations on them, in order, for one thread at a time.</summary>
internal abstract class Backend : IDisposable
{
    /// <summary>The hardware, for people.</summary>
    public abstract string Description { get; }

    /// <summary>The bytes that can still be allocated.</summary>
    public abstract long FreeBytes { get; }

    /// <summary>How many partial results a long sum is split into, to keep the device busy.</summary>
    public abstract int PartialSums { get; }

    /// <summary>How many whole problems the device works on at a time. See <see cref="ICrew"/>.</summary>
    public virtual int Crews => 128;

    /// <summary>Once cancelled, <see cref="Run"/> throws and leaves its outputs undefined.</summary>
    public CancellationToken Cancellation { get; set; }

    public MemoryPool Pool { get; } = new();

    public abstract DeviceMemory Allocate(long bytes);

    public abstract void Run<TOperation>(in TOperation operation)
        where TOperation : unmanaged, IOperation;

    public void Map<TMap>(in TMap map)
        where TMap : unmanaged, IMap => Run(new MapOperation<TMap>(map));

    /// <summary>Waits for every operation started so far.</summary>
    public virtual void Synchronize() { }

    public void Dispose()
    {
        Pool.Dispose();
        Close();
    }

    protected abstract void Close();
}
