namespace Gfl.Cli.Results;

/// <summary>
/// Gives back, between the steps of a large fit, the memory of the tables that are done with. The runtime would let
/// them pile up to more than the input's size. It is a decision for a whole process, so the library does not make it.
/// </summary>
internal static class ForcedCollection
{
    /// <summary>A smaller heap is left to the runtime.</summary>
    private const long MinHeld = 160 << 20;

    /// <summary>Less growth than this share of the heap would not repay a collection.</summary>
    private const double MinGrowth = 0.1;

    private static long heldAfterLast;

    public static void CollectIfGrown()
    {
        long held = GC.GetTotalMemory(forceFullCollection: false);
        if (held > MinHeld && held - Interlocked.Read(ref heldAfterLast) > MinGrowth * held)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            Interlocked.Exchange(ref heldAfterLast, GC.GetTotalMemory(forceFullCollection: false));
        }
    }
}
