using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Memory in pages of 2 MiB, where Linux offers them on request. Each saves 511 faults, and random reads of a large
/// table most of their TLB misses.
/// </summary>
internal static unsafe partial class HugePages
{
    public const int Bytes = 2 << 20;

    private const int AdviseHugePages = 14;

    /// <summary>An array of zeros, which may be large.</summary>
    public static T[] Zeros<T>(int length)
        where T : unmanaged => Advised(new T[length]);

    /// <summary>For an array that is written whole before it is read.</summary>
    public static T[] Unset<T>(int length)
        where T : unmanaged => Advised(GC.AllocateUninitializedArray<T>(length));

    public static T[] Copy<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        T[] copy = Unset<T>(values.Length);
        values.CopyTo(copy);
        return copy;
    }

    /// <summary>For the whole pages within a block that is not yet touched. A refusal changes nothing.</summary>
    public static void AskFor(void* block, long bytes)
    {
        long first = ((long)block + Bytes - 1) & -Bytes;
        long end = ((long)block + bytes) & -Bytes;
        if (first < end && OperatingSystem.IsLinux())
        {
            _ = Advise((void*)first, (nuint)(end - first), AdviseHugePages);
        }
    }

    private static T[] Advised<T>(T[] array)
        where T : unmanaged
    {
        fixed (T* start = array)
        {
            AskFor(start, (long)array.Length * sizeof(T));
        }
        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
