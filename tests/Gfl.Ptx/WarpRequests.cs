using System.Runtime.InteropServices;

namespace Gfl.Ptx;

/// <summary>
/// How well a kernel's global accesses are coalesced, and its shared loads paired. A request is what a warp's threads
/// ask for on the same visit to an instruction, and global memory serves it in whole sectors.
/// </summary>
internal sealed class WarpRequests
{
    private const int SectorBytes = 32;

    private readonly Dictionary<(int Thread, int Instruction), int> visits = [];
    private readonly HashSet<(int Instruction, int Visit, long Address)> values = [];
    private readonly HashSet<(int Instruction, int Visit, long Sector)> sectors = [];
    private readonly Dictionary<(int Instruction, int Visit), long[]> sharedLoads = [];
    private long wideSharedLoads;
    private long pairedLoads;
    private long bytesWanted;
    private long bytesServed;

    /// <summary>The share of the sectors' bytes that some thread asked for.</summary>
    public double SectorUse => (double)bytesWanted / bytesServed;

    /// <summary>
    /// The share of the 128-bit shared loads in which lanes n and n ^ 1, or n and n ^ 2, have one address. Those cost
    /// half as much.
    /// </summary>
    public double PairedShare => (double)pairedLoads / wideSharedLoads;

    public void AddWideSharedLoad(int thread, int instruction, long address)
    {
        (int, int) request = (instruction, NextVisit(thread, instruction));
        ref long[]? addresses = ref CollectionsMarshal.GetValueRefOrAddDefault(sharedLoads, request, out _);
        addresses ??= new long[PtxGroup.WarpSize];
        addresses[thread % PtxGroup.WarpSize] = address;
    }

    public void Add(int thread, int instruction, long address, int bytes)
    {
        int visit = NextVisit(thread, instruction);
        bytesWanted += values.Add((instruction, visit, address)) ? bytes : 0;
        bytesServed += sectors.Add((instruction, visit, address / SectorBytes)) ? SectorBytes : 0;
    }

    /// <summary>The warp's threads have all met, or ended.</summary>
    public void EndOfRange()
    {
        wideSharedLoads += sharedLoads.Count;
        pairedLoads += sharedLoads.Values.Count(addresses => Pair(addresses, bit: 1) || Pair(addresses, bit: 2));
        sharedLoads.Clear();
        visits.Clear();
        values.Clear();
        sectors.Clear();
    }

    /// <summary>A lane that takes no part has the address 0.</summary>
    private static bool Pair(long[] addresses, int bit) =>
        addresses
            .Index()
            .All(lane =>
                lane.Item == addresses[lane.Index ^ bit] || lane.Item == 0 || addresses[lane.Index ^ bit] == 0
            );

    private int NextVisit(int thread, int instruction) =>
        CollectionsMarshal.GetValueRefOrAddDefault(visits, (thread, instruction), out _)++;
}
