namespace Gfl.Kernels.Backends;

/// <summary>Keeps small freed blocks for the next array of their size, so that like fits stop allocating.</summary>
internal sealed class MemoryPool : IDisposable
{
    private const long LargestBlock = 12 << 20;
    private const long MaxBytes = 48 << 20;

    private readonly Dictionary<long, Stack<DeviceMemory>> spare = [];
    private readonly Lock gate = new();
    private long spareBytes;

    public DeviceMemory? TryTake(long bytes)
    {
        using Lock.Scope held = gate.EnterScope();
        if (!spare.TryGetValue(bytes, out Stack<DeviceMemory>? blocks) || blocks.Count == 0)
        {
            return null;
        }

        spareBytes -= bytes;
        return blocks.Pop();
    }

    public void Return(DeviceMemory block, long bytes)
    {
        if (bytes > LargestBlock)
        {
            block.Dispose();
            return;
        }

        using Lock.Scope held = gate.EnterScope();

        // Sizes that are no longer asked for would otherwise fill the pool for good.
        if (spareBytes + bytes > MaxBytes)
        {
            FreeAll();
        }

        if (!spare.TryGetValue(bytes, out Stack<DeviceMemory>? blocks))
        {
            blocks = [];
            spare[bytes] = blocks;
        }

        blocks.Push(block);
        spareBytes += bytes;
    }

    public void Dispose() => FreeAll();

    private void FreeAll()
    {
        foreach (DeviceMemory block in spare.Values.SelectMany(blocks => blocks))
        {
            block.Dispose();
        }

        spare.Clear();
        spareBytes = 0;
    }
}
