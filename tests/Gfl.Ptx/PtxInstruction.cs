namespace Gfl.Ptx;

internal enum PtxKind
{
    Compute,
    Load,
    Store,
    Branch,
    Barrier,
    WarpBarrier,

    /// <summary>A barrier that also tells every thread whether a predicate holds for any.</summary>
    Vote,

    /// <summary>Each lane of a warp takes the value of the lane whose number differs by a mask.</summary>
    Shuffle,
    Return,
}

internal enum PtxSpace
{
    /// <summary>Not said, so the hardware must look at each address. Here that means global.</summary>
    Generic,
    Global,
    Shared,
    Parameter,
}

/// <summary>A decoded instruction. Its operands, constants among them, are slots of the register file.</summary>
/// <param name="Text">Its line.</param>
/// <param name="Opcode">With the modifiers.</param>
/// <param name="Kind">What it does.</param>
/// <param name="Results">What it writes.</param>
/// <param name="Inputs">What it reads, besides its guard and its address.</param>
internal sealed record PtxInstruction(string Text, string Opcode, PtxKind Kind, int[] Results, int[] Inputs)
{
    public const int None = -1;

    /// <summary>The predicate that must equal <see cref="GuardValue"/> for it to run.</summary>
    public int Guard { get; init; } = None;

    public bool GuardValue { get; init; }

    public PtxArithmetic.Operation? Compute { get; init; }

    public PtxSpace Space { get; init; }

    /// <summary>The slot of the address.</summary>
    public int Base { get; init; } = None;

    public long Offset { get; init; }

    /// <summary>The 32-bit words of each value that is loaded or stored.</summary>
    public int Words { get; init; }

    /// <summary>Where a branch goes.</summary>
    public int Target { get; init; }

    /// <summary>That a load or a store moves.</summary>
    public int Bytes => 4 * Words * (Results.Length + Inputs.Length);

    public bool Is(string name) => Opcode.StartsWith(name, StringComparison.Ordinal);
}
