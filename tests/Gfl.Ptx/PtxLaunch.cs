namespace Gfl.Ptx;

/// <summary>What the groups of one launch share.</summary>
/// <param name="Program">The kernel.</param>
/// <param name="Parameters">Its arguments.</param>
/// <param name="GlobalAt">The allocation that holds an address.</param>
/// <param name="Number">Tells this launch from the others.</param>
/// <param name="GroupSize">A whole number of warps.</param>
/// <param name="Profile">Receives what was executed.</param>
internal sealed record PtxLaunch(
    PtxProgram Program,
    byte[] Parameters,
    Func<long, PtxMemory> GlobalAt,
    int Number,
    int GroupSize,
    PtxProfile Profile
);
