namespace Gfl.Cli.Results;

/// <summary>
/// Gives back, between the stages of a large fit, the memory of the tables that are done with. The runtime would let
/// them pile up to more than the input's size. It is a decision for a whole process, so the library does not make it.
/// </summary>
internal static class ForcedCollection
{
    /// <summary>A collection takes as long as filling about so much fresh memory.</summary>
    private const long MinGrowth = 160 << 20;

    private static long heldAfterLast;

    public static void CollectIfGrown()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - Interlocked.Read(ref heldAfterLast) > MinGrowth)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            Interlocked.Exchange(ref heldAfterLast, GC.GetTotalMemory(forceFullCollection: false));
        }
    }
}
