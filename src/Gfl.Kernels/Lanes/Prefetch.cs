using System.Runtime.Intrinsics.X86;

namespace Gfl.Kernels.Lanes;

internal static unsafe class Prefetch
{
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
