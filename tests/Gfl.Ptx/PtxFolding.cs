namespace Gfl.Ptx;

/// <summary>What an instruction of PTX costs once it is assembled.</summary>
internal enum Work
{
    /// <summary>A move, an argument, a constant, a constant offset, or the multiply of a multiply-add.</summary>
    None,
    MultiplyAdd,
    OtherFloat,
    Integer,
    Global,
    Shared,

    /// <summary>Branches, barriers and shuffles.</summary>
    Control,
}

/// <summary>
/// What NVIDIA's assembler is known to do to ILGPU's output: it fuses a multiply with the only add that uses it, reads
/// arguments and constants in place, drops moves, and puts constant offsets into the accesses.
/// </summary>
internal sealed class PtxFolding
{
    private readonly PtxProgram program;
    private readonly Work[] work;

    /// <summary>[instruction][input]: the instruction whose result it surely reads, or None.</summary>
    private readonly int[][] origins;
    private readonly bool[] isConstant;

    /// <summary>[instruction]: those that read its result.</summary>
    private readonly List<int>[] readers;

    public PtxFolding(PtxProgram program)
    {
        this.program = program;
        PtxInstruction[] instructions = program.Instructions;
        readers = Array.ConvertAll(instructions, _ => new List<int>());
        origins = FindOrigins();
        isConstant = new bool[instructions.Length];
        work = new Work[instructions.Length];
        for (int index = 0; index < work.Length; index++)
        {
            isConstant[index] = MakesConstant(index);
            work[index] =
                isConstant[index] || instructions[index].Is("mov.") ? Work.None : Unfolded(instructions[index]);
        }

        for (int index = work.Length - 1; index >= 0; index--)
        {
            FoldOffset(index);
            FuseProduct(index);
        }
    }

    public Work WorkOf(int instruction) => work[instruction];

    /// <summary>Whether its result needs no register.</summary>
    public bool IsConstant(int instruction) => isConstant[instruction];

    /// <summary>
    /// For each of its <see cref="PtxInstruction.Reads"/>, the instruction that surely wrote it, or None.
    /// </summary>
    public int[] OriginsOf(int instruction) => origins[instruction];

    private static Work Unfolded(PtxInstruction instruction) =>
        instruction.Kind switch
        {
            PtxKind.Load or PtxKind.Store => instruction.Space == PtxSpace.Shared ? Work.Shared : Work.Global,
            PtxKind.Compute when instruction.Is("fma.") => Work.MultiplyAdd,
            PtxKind.Compute => instruction.Opcode.Contains("f32") || instruction.Is("selp")
                ? Work.OtherFloat
                : Work.Integer,
            _ => Work.Control,
        };

    /// <summary>The last write in the same run of code, or else the only write anywhere.</summary>
    private int[][] FindOrigins()
    {
        PtxInstruction[] instructions = program.Instructions;
        ILookup<int, int> writers = instructions
            .SelectMany((instruction, index) => instruction.Results.Select(slot => (slot, index)))
            .ToLookup(write => write.slot, write => write.index);
        HashSet<int> targets =
        [
            .. instructions.Where(each => each.Kind == PtxKind.Branch).Select(branch => branch.Target),
        ];
        Dictionary<int, int> latest = [];
        int[][] found = new int[instructions.Length][];
        foreach ((int index, PtxInstruction instruction) in instructions.Index())
        {
            if (targets.Contains(index))
            {
                latest.Clear();
            }

            found[index] = [.. instruction.Reads.Select(slot => OriginOf(slot, index))];
            Array.ForEach(instruction.Results, slot => latest[slot] = index);
        }
        return found;

        int OriginOf(int slot, int reader)
        {
            int[] possible = latest.TryGetValue(slot, out int last) ? [last] : [.. writers[slot]];
            Array.ForEach(possible, writer => readers[writer].Add(reader));
            return possible is [int only] ? only : PtxInstruction.None;
        }
    }

    private bool MakesConstant(int index)
    {
        PtxInstruction instruction = program.Instructions[index];
        if (instruction.Kind == PtxKind.Load)
        {
            return instruction.Space == PtxSpace.Parameter;
        }

        // Arithmetic on an argument takes an instruction and a register. On literals it does not.
        bool isMove = instruction.Is("mov.");
        return instruction.Kind == PtxKind.Compute
            && Enumerable
                .Range(0, instruction.Inputs.Length)
                .All(input => isMove ? IsConstant(index, input) : IsLiteral(index, input));
    }

    private bool IsConstant(int index, int input) =>
        IsLiteral(index, input) || (origins[index][input] != PtxInstruction.None && isConstant[origins[index][input]]);

    private bool IsLiteral(int index, int input)
    {
        int slot = program.Instructions[index].Inputs[input];
        int origin = origins[index][input];
        if (origin == PtxInstruction.None)
        {
            return slot > PtxProgram.GroupIndex
                && program.RegisterWords[slot] == 0
                && program.InitialRegisters[slot] != PtxProgram.Junk;
        }
        return isConstant[origin] && IsMadeOfLiterals(origin);
    }

    private bool IsMadeOfLiterals(int index) =>
        program.Instructions[index].Kind == PtxKind.Compute
        && Enumerable.Range(0, program.Instructions[index].Inputs.Length).All(input => IsLiteral(index, input));

    /// <summary>The readers come later, so they have been folded already.</summary>
    private void FoldOffset(int index)
    {
        PtxInstruction instruction = program.Instructions[index];
        bool addsLiteral = instruction.Opcode is "add.u64" or "add.s64" && (IsLiteral(index, 0) || IsLiteral(index, 1));
        if (addsLiteral && readers[index].TrueForAll(TakesAsAddress))
        {
            work[index] = Work.None;
        }

        bool TakesAsAddress(int reader) =>
            program.Instructions[reader].Base == instruction.Results[0]
            || (program.Instructions[reader].Is("add.") && work[reader] == Work.None);
    }

    private void FuseProduct(int index)
    {
        if (program.Instructions[index].Opcode is not ("add.f32" or "sub.f32") || work[index] == Work.None)
        {
            return;
        }

        int product = origins[index].FirstOrDefault(IsSpareProduct, PtxInstruction.None);
        if (product != PtxInstruction.None)
        {
            work[product] = Work.None;
            work[index] = Work.MultiplyAdd;
        }

        bool IsSpareProduct(int origin) =>
            origin != PtxInstruction.None
            && program.Instructions[origin].Opcode == "mul.f32"
            && readers[origin].Count == 1;
    }
}
