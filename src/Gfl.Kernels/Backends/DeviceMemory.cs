using System.Runtime.InteropServices;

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

/// <summary>Host memory aligned to a cache line.</summary>
internal sealed unsafe class HostMemory(long length) : DeviceMemory
{
    private byte* start = (byte*)NativeMemory.AlignedAlloc((nuint)length, 64);

    public override long Address => (long)start;

    public override void Write(long offset, void* host, long bytes) =>
        NativeMemory.Copy(host, start + offset, (nuint)bytes);

    public override void Read(long offset, void* host, long bytes) =>
        NativeMemory.Copy(start + offset, host, (nuint)bytes);

    public override void Clear() => NativeMemory.Clear(start, (nuint)length);

    public override void Dispose()
    {
        NativeMemory.AlignedFree(start);
        start = null;
    }
}
