namespace Gfl.Kernels.Backends;

/// <summary>An array in a back end's memory, owned by an <see cref="Arena"/>.</summary>
internal sealed unsafe class DeviceArray<T>(DeviceMemory memory, long length)
    where T : unmanaged
{
    public long Length => length;

    public View<T> View => new(memory.Address);

    public static implicit operator View<T>(DeviceArray<T> array) => array.View;

    public void Write(ReadOnlySpan<T> values, long offset = 0)
    {
        fixed (T* host = values)
        {
            memory.Write(ByteOffset(offset, values.Length), host, (long)values.Length * sizeof(T));
        }
    }

    public void Read(Span<T> values, long offset = 0)
    {
        fixed (T* host = values)
        {
            memory.Read(ByteOffset(offset, values.Length), host, (long)values.Length * sizeof(T));
        }
    }

    public T[] ToArray()
    {
        T[] values = HugePages.Unset<T>(checked((int)length));
        Read(values);
        return values;
    }

    /// <summary>Some values where they lie, while their arena lives. False on a remote device.</summary>
    public bool TryGetSpan(long offset, int count, out Span<T> values)
    {
        bool isOnHost = memory is HostMemory;
        values = isOnHost ? new Span<T>((void*)(memory.Address + ByteOffset(offset, count)), count) : default;
        return isOnHost;
    }

    /// <summary>The values, to be read before the next operation. Only those of a remote device are copied.</summary>
    public ReadOnlySpan<T> Look() =>
        TryGetSpan(offset: 0, checked((int)length), out Span<T> values) ? values : ToArray();

    public void Clear() => memory.Clear();

    private long ByteOffset(long offset, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(offset + count, length);
        return offset * sizeof(T);
    }
}

/// <summary>One allocation on a device, aligned to at least 16 bytes.</summary>
internal abstract unsafe class DeviceMemory : IDisposable
{
    public abstract long Address { get; }

    public abstract void Write(long offset, void* host, long bytes);

    public abstract void Read(long offset, void* host, long bytes);

    public abstract void Clear();

    public abstract void Dispose();
}
