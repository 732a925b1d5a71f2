using Gfl.Kernels.Backends;

namespace Gfl.Ptx;

/// <summary>What the groups of one launch share.</summary>
/// <param name="Program">The kernel.</param>
/// <param name="Parameters">Its arguments.</param>
/// <param name="GlobalAt">The allocation that holds an address.</param>
/// <param name="Number">Tells this launch from the others.</param>
/// <param name="Shape">Its threads are a whole number of warps.</param>
/// <param name="Profile">Receives what was executed.</param>
internal sealed record PtxLaunch(
    PtxProgram Program,
    byte[] Parameters,
    Func<long, PtxMemory> GlobalAt,
    int Number,
    GroupShape Shape,
    PtxProfile Profile
);
