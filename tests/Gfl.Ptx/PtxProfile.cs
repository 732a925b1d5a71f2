namespace Gfl.Ptx;

/// <summary>What the threads of one kernel have executed, over all its launches.</summary>
internal sealed class PtxProfile(PtxProgram program, bool watchesRequests)
{
    public PtxProgram Program => program;

    /// <summary>[instruction]: by how many threads, how often.</summary>
    public long[] Executions { get; } = new long[program.Instructions.Length];

    public WarpRequests? Requests { get; } = watchesRequests ? new WarpRequests() : null;

    /// <summary>That the assembler would keep.</summary>
    public long Instructions => Enum.GetValues<Work>().Where(work => work != Work.None).Sum(Count);

    public double ShareOfMultiplyAdds => (double)Count(Work.MultiplyAdd) / Instructions;

    public double MultiplyAddsPerGlobalFloat =>
        Count(Work.MultiplyAdd) * 4.0 / Bytes(access => access.Kind == PtxKind.Load && IsGlobal(access));

    private PtxFolding Folding => field ??= new PtxFolding(program);

    public static bool IsGlobal(PtxInstruction access) => access.Space is PtxSpace.Global or PtxSpace.Generic;

    public long Count(Work work) => Executions.Where((_, index) => Folding.WorkOf(index) == work).Sum();

    public long Count(string opcode) => Executions.Where((_, index) => program.Instructions[index].Is(opcode)).Sum();

    /// <summary>Of the loads and stores that meet a condition.</summary>
    public long Bytes(Func<PtxInstruction, bool> counts) =>
        program
            .Instructions.Zip(Executions)
            .Where(pair => pair.First.Kind is PtxKind.Load or PtxKind.Store && counts(pair.First))
            .Sum(pair => pair.First.Bytes * pair.Second);
}
