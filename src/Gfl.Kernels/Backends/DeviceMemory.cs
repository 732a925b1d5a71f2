namespace Gfl.Kernels.Backends;

/// <summary>One allocation on a device, aligned to at least 16 bytes.</summary>
internal abstract unsafe class DeviceMemory : IDisposable
{
    public abstract long Address { get; }

    public abstract void Write(long offset, void* host, long bytes);

    public abstract void Read(long offset, void* host, long bytes);

    public abstract void Clear();

    public abstract void Dispose();
}
