using System.Runtime.InteropServices;

namespace Gfl.Ptx;

/// <summary>
/// How well a kernel's global accesses are coalesced. A request is what a warp's threads ask for on the same visit to
/// an instruction, and memory serves it in whole sectors.
/// </summary>
internal sealed class WarpRequests
{
    private const int SectorBytes = 32;

    private readonly Dictionary<(int Thread, int Instruction), int> visits = [];
    private readonly HashSet<(int Instruction, int Visit, long Address)> values = [];
    private readonly HashSet<(int Instruction, int Visit, long Sector)> sectors = [];
    private long bytesWanted;
    private long bytesServed;

    /// <summary>The share of the sectors' bytes that some thread asked for.</summary>
    public double SectorUse => (double)bytesWanted / bytesServed;

    public void Add(int thread, int instruction, long address, int bytes)
    {
        int visit = CollectionsMarshal.GetValueRefOrAddDefault(visits, (thread, instruction), out _)++;
        bytesWanted += values.Add((instruction, visit, address)) ? bytes : 0;
        bytesServed += sectors.Add((instruction, visit, address / SectorBytes)) ? SectorBytes : 0;
    }

    /// <summary>The warp's threads have all met, or ended.</summary>
    public void EndOfRange()
    {
        visits.Clear();
        values.Clear();
        sectors.Clear();
    }
}
