using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>Host memory aligned to a cache line, and in huge pages where Linux offers them on request.</summary>
internal sealed unsafe partial class HostMemory(long length) : DeviceMemory
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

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

    /// <summary>A huge page saves 511 faults, and random reads of a large table most of their TLB misses.</summary>
    private static byte* Allocate(long length)
    {
        if (length < HugePage || !OperatingSystem.IsLinux())
        {
            return (byte*)NativeMemory.AlignedAlloc((nuint)length, CacheLine);
        }

        void* block = NativeMemory.AlignedAlloc((nuint)length, HugePage);

        // It is only advice, so a refusal changes nothing.
        _ = Advise(block, (nuint)length, AdviseHugePages);
        return (byte*)block;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
