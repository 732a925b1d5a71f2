namespace Gfl.Kernels.Backends;

/// <summary>Keeps small freed blocks for the next array of the same size, so that a run of like fits stops allocating.</summary>
internal sealed class MemoryPool : IDisposable
{
    private const long LargestBlock = 4 << 20;
    private const long MostBytes = 32 << 20;

    private readonly Dictionary<long, Stack<DeviceMemory>> spare = [];
    private long spareBytes;

    public DeviceMemory? TryTake(long bytes)
    {
        if (!spare.TryGetValue(bytes, out Stack<DeviceMemory>? blocks) || !blocks.TryPop(out DeviceMemory? block))
        {
            return null;
        }

        spareBytes -= bytes;
        return block;
    }

    public void Return(DeviceMemory block, long bytes)
    {
        if (bytes > LargestBlock)
        {
            block.Dispose();
            return;
        }

        // Sizes that are no longer asked for would otherwise fill the pool for good.
        if (spareBytes + bytes > MostBytes)
        {
            Dispose();
        }

        (spare.TryGetValue(bytes, out Stack<DeviceMemory>? blocks) ? blocks : spare[bytes] = []).Push(block);
        spareBytes += bytes;
    }

    public void Dispose()
    {
        spare.Values.SelectMany(blocks => blocks).ToList().ForEach(block => block.Dispose());
        spare.Clear();
        spareBytes = 0;
    }
}
