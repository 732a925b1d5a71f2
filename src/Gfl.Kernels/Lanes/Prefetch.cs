using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Gfl.Kernels.Lanes;

internal static unsafe class Prefetch
{
    /// <summary>An item of a huge array is asked for so many steps before its use.</summary>
    public const int Lead = 16;

    [MethodImpl(AggressiveInlining)]
    public static void Item<T>(T[] array, int index)
        where T : unmanaged => Line((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + index);

    /// <summary>Asks the CPU for a cache line. The address need not be valid.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Line(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
