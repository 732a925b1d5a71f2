namespace Gfl.Ptx;

/// <summary>What the threads of one kernel have executed, over all its launches.</summary>
internal sealed class PtxProfile(PtxProgram program, bool watchesRequests)
{
    public PtxProgram Program => program;

    /// <summary>[instruction]: by how many threads, how often.</summary>
    public long[] Executions { get; } = new long[program.Instructions.Length];

    public WarpRequests? Requests { get; } = watchesRequests ? new WarpRequests() : null;

    /// <summary>The assembler fuses nearly every product with an addition.</summary>
    public long MultiplyAdds => Count("mul.f32");

    public double MultiplyAddsPerGlobalFloat =>
        MultiplyAdds * 4.0 / Bytes(access => access.Kind == PtxKind.Load && IsGlobal(access));

    public static bool IsGlobal(PtxInstruction access) => access.Space is PtxSpace.Global or PtxSpace.Generic;

    public long Count(string opcode) => Executions.Where((_, index) => program.Instructions[index].Is(opcode)).Sum();

    /// <summary>Of the loads and stores that meet a condition.</summary>
    public long Bytes(Func<PtxInstruction, bool> counts) =>
        program
            .Instructions.Zip(Executions)
            .Where(pair => pair.First.Kind is PtxKind.Load or PtxKind.Store && counts(pair.First))
            .Sum(pair => pair.First.Bytes * pair.Second);
}
