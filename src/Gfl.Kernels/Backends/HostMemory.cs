using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>Host memory aligned to a cache line.</summary>
internal sealed unsafe class HostMemory(long length) : DeviceMemory
{
    private const int CacheLine = 64;

    private byte* start = (byte*)NativeMemory.AlignedAlloc((nuint)length, CacheLine);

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
