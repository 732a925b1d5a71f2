namespace Gfl.Tests;

/// <summary>Runs one group of a launch: each thread in turn, as far as the next barrier.</summary>
internal sealed class PtxGroup(
    PtxProgram program,
    byte[] parameters,
    Func<long, PtxMemory> globalAt,
    int launch,
    int group,
    int size
)
{
    private const int Finished = -1;
    private const int MostSteps = 200_000_000;

    private readonly PtxMemory[] shared =
    [
        .. program.SharedArrays.Select((bytes, index) => new PtxMemory((index + 1L) * PtxProgram.SharedSpacing, bytes)),
    ];
    private readonly Dictionary<(int Warp, int Instruction), List<bool>> uniformBranches = [];

    public void Run()
    {
        var threads = Enumerable.Range(0, size).Select(index => new Lane([.. program.InitialRegisters])).ToArray();
        for (var phase = 0; threads[0].Next != Finished; phase++)
        {
            // A barrier brings the threads level, however often each went round a loop before it.
            uniformBranches.Clear();
            for (var index = 0; index < size; index++)
            {
                threads[index].Visits.Clear();
                var registers = threads[index].Registers;
                (registers[PtxProgram.ThreadIndex], registers[PtxProgram.GroupSize], registers[PtxProgram.GroupIndex]) =
                    ((ulong)index, (ulong)size, (ulong)group);
                Advance(threads[index], new(launch, group, index, phase));
            }

            if (threads.Any(thread => thread.Next != threads[0].Next))
            {
                var stops = threads.Select(thread => thread.Next).Distinct();
                throw new PtxException(
                    $"the threads of a group stop at different barriers: {string.Join(", ", stops)}"
                );
            }
        }
    }

    private void Advance(Lane lane, Accessor accessor)
    {
        var registers = lane.Registers;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var instruction = program.Instructions[lane.Next++];
            var taken = instruction.Guard < 0 || registers[instruction.Guard] != 0 == instruction.GuardValue;
            if (instruction.Uniform && instruction.Guard >= 0)
            {
                RequireUniform(lane, accessor.Thread / 32, taken);
            }

            var operands = instruction.Operands;
            switch (taken ? instruction.Kind : (PtxKind?)null)
            {
                case PtxKind.Compute:
                    registers[operands[0]] = instruction.Compute!(
                        registers[operands[1]],
                        registers[operands[2]],
                        registers[operands[3]]
                    );
                    break;
                case PtxKind.Load or PtxKind.Store:
                    Access(instruction, registers, accessor);
                    break;
                case PtxKind.Branch:
                    lane.Next = program.Labels[instruction.Label];
                    break;
                case PtxKind.Barrier:
                    return;
                case PtxKind.Return:
                    lane.Next = Finished;
                    return;
            }
        }

        throw new PtxException("a thread does not end");
    }

    /// <summary>bra.uni promises that a warp agrees, so its threads must take it in the same sequence between two barriers.</summary>
    private void RequireUniform(Lane lane, int warp, bool taken)
    {
        uniformBranches.TryAdd((warp, lane.Next), []);
        var outcomes = uniformBranches[(warp, lane.Next)];
        var visit = lane.Visits.GetValueOrDefault(lane.Next);
        lane.Visits[lane.Next] = visit + 1;
        if (visit == outcomes.Count)
        {
            outcomes.Add(taken);
        }
        else if (outcomes[visit] != taken)
        {
            throw new PtxException($"a warp diverges at {program.Instructions[lane.Next - 1].Text}");
        }
    }

    private void Access(PtxInstruction instruction, ulong[] registers, Accessor accessor)
    {
        var address = (long)registers[instruction.Base] + instruction.Offset;
        if (address % (4 * instruction.Words * instruction.Operands.Length) != 0)
        {
            throw new PtxException($"misaligned: {instruction.Text}");
        }

        foreach (var slot in instruction.Operands)
        {
            ulong loaded = 0;
            for (var word = 0; word < instruction.Words; word++, address += 4)
            {
                if (instruction.Kind == PtxKind.Store)
                {
                    MemoryAt(instruction, address).Word(address, accessor, writes: true) = (uint)(
                        registers[slot] >> (32 * word)
                    );
                }
                else
                {
                    var value =
                        instruction.Space == PtxSpace.Parameter
                            ? BitConverter.ToUInt32(parameters, (int)address)
                            : MemoryAt(instruction, address).Word(address, accessor, writes: false);
                    registers[slot] = loaded |= (ulong)value << (32 * word);
                }
            }
        }
    }

    private PtxMemory MemoryAt(PtxInstruction instruction, long address) =>
        instruction.Space == PtxSpace.Global
            ? globalAt(address)
            : shared.ElementAtOrDefault((int)(address / PtxProgram.SharedSpacing) - 1)
                ?? throw new PtxException($"out of bounds: {instruction.Text}");

    private sealed class Lane(ulong[] registers)
    {
        public ulong[] Registers => registers;

        public int Next { get; set; }

        public Dictionary<int, int> Visits { get; } = [];
    }
}
