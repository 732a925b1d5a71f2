using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>Host memory aligned to a cache line, and if it is large, to a huge page.</summary>
internal sealed unsafe class HostMemory(long length) : DeviceMemory
{
    private const int CacheLine = 64;

    private byte* start = Allocate(length);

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

    private static byte* Allocate(long length)
    {
        void* block = NativeMemory.AlignedAlloc(
            (nuint)length,
            (nuint)(length < HugePages.Bytes ? CacheLine : HugePages.Bytes)
        );
        HugePages.AskFor(block, length);
        return (byte*)block;
    }
}
