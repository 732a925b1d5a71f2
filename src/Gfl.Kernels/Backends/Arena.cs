using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>Owns the arrays of one stage of a fit and frees them together.</summary>
internal sealed class Arena(Backend backend) : IDisposable
{
    private const long MinBytesToClearInParallel = 8 << 20;

    private readonly List<Block> owned = [];
    private readonly List<IDisposable> pinned = [];

    public Backend Backend => backend;

    /// <summary>A zeroed array.</summary>
    public DeviceArray<T> Allocate<T>(long length)
        where T : unmanaged
    {
        DeviceArray<T> array = AllocateUnset<T>(length);
        if (backend.IsRemote || length * Unsafe.SizeOf<T>() < MinBytesToClearInParallel)
        {
            array.Clear();
        }
        else
        {
            ClearInParallel(array);
        }

        return array;
    }

    /// <summary>For an array that is written whole before it is read.</summary>
    public DeviceArray<T> AllocateUnset<T>(long length)
        where T : unmanaged
    {
        long bytes = Math.Max(1, length) * Unsafe.SizeOf<T>();
        DeviceMemory memory = backend.Pool.TryTake(bytes) ?? backend.Allocate(bytes);
        owned.Add(new Block(memory, bytes));
        return new DeviceArray<T>(memory, length);
    }

    public DeviceArray<T> Upload<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        DeviceArray<T> array = AllocateUnset<T>(values.Length);
        array.Write(values);
        return array;
    }

    /// <summary>
    /// For values that nobody changes while the arena lives. The CPU reads them where they are, without a copy.
    /// </summary>
    public View<T> Share<T>(T[] values, int? length = null)
        where T : unmanaged
    {
        if (backend.IsRemote)
        {
            return Upload<T>(values.AsSpan(0, length ?? values.Length));
        }

        var shared = new PinnedArray<T>(values);
        pinned.Add(shared);
        return shared;
    }

    /// <summary>For a task on the host that is too long to wait for. It turns from 0 to 1 on cancellation.</summary>
    public View<int> CancellationFlag()
    {
        int[] flag = [0];
        pinned.Add(backend.Cancellation.Register(() => flag[0] = 1));
        return Share(flag);
    }

    public void Dispose()
    {
        pinned.ForEach(array => array.Dispose());
        pinned.Clear();
        foreach (Block block in owned)
        {
            backend.Pool.Return(block.Memory, block.Bytes);
        }

        owned.Clear();
    }

    /// <summary>The first touch of a page costs far more than the zeros do.</summary>
    private unsafe void ClearInParallel<T>(DeviceArray<T> array)
        where T : unmanaged
    {
        long bytes = array.Length * sizeof(T);
        backend.ParallelFor((int)((bytes + HugePages.Bytes - 1) / HugePages.Bytes), page =>
        {
            long start = (long)page * HugePages.Bytes;
            NativeMemory.Clear((byte*)array.View.Pointer + start, (nuint)Math.Min(HugePages.Bytes, bytes - start));
        });
    }

    private readonly record struct Block(DeviceMemory Memory, long Bytes);
}
