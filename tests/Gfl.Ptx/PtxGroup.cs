using System.Runtime.CompilerServices;

namespace Gfl.Ptx;

/// <summary>Runs one group of a launch: each thread in turn, as far as it can go without the others.</summary>
internal sealed class PtxGroup(PtxLaunch launch, int group)
{
    public const int WarpSize = 32;

    private const int MaxSteps = 200_000_000;

    private readonly PtxInstruction[] instructions = launch.Program.Instructions;
    private readonly PtxMemory[] shared =
    [
        .. launch.Program.SharedArrays.Select(
            (bytes, index) =>
                new PtxMemory((index + 1L) * PtxProgram.SharedSpacing, bytes > 0 ? bytes : launch.Shape.SharedBytes)
        ),
    ];

    /// <summary>The barriers passed so far.</summary>
    private int phase;

    /// <summary>The barriers of single warps passed so far, by any.</summary>
    private int warpPhase;

    /// <summary>Returns the instructions that each thread executed.</summary>
    public long[] Run()
    {
        Lane[] lanes = [.. Enumerable.Range(0, launch.Shape.Threads).Select(NewLane)];
        Lane[][] warps = [.. lanes.Chunk(WarpSize)];
        for (bool hasEnded = false; !hasEnded; phase++)
        {
            Array.ForEach(warps, RunWarp);
            PtxInstruction stop = CommonStop(lanes, "the threads of a group stop at different barriers");
            if (stop.Kind == PtxKind.Vote)
            {
                ulong any = lanes.Max(lane => lane.Registers[stop.Inputs[^1]]);
                Array.ForEach(lanes, lane => lane.Registers[stop.Results[0]] = any);
            }
            hasEnded = stop.Kind == PtxKind.Return;
        }

        return Array.ConvertAll(lanes, lane => lane.Executed);
    }

    private static void Exchange(Lane[] warp, PtxInstruction shuffle)
    {
        ulong[] offered = Array.ConvertAll(warp, lane => lane.Registers[shuffle.Inputs[0]]);
        for (int index = 0; index < warp.Length; index++)
        {
            ulong[] registers = warp[index].Registers;
            bool isWholeWarp =
                registers[shuffle.Inputs[2]] == WarpSize - 1 && (uint)registers[shuffle.Inputs[3]] == uint.MaxValue;
            ulong mask = registers[shuffle.Inputs[1]];
            if (!isWholeWarp || mask >= WarpSize)
            {
                throw new PtxException($"a shuffle is not of one whole warp: {shuffle.Text}");
            }
            registers[shuffle.Results[0]] = offered[index ^ (int)mask];
        }
    }

    private Lane NewLane(int thread)
    {
        ulong[] registers = [.. launch.Program.InitialRegisters];
        registers[PtxProgram.ThreadIndex] = (ulong)thread;
        registers[PtxProgram.GroupSize] = (ulong)launch.Shape.Threads;
        registers[PtxProgram.GroupIndex] = (ulong)group;
        registers[PtxProgram.SharedBytesOfLaunch] = (ulong)launch.Shape.SharedBytes;
        return new Lane(thread, registers);
    }

    /// <summary>Through its shuffles and its own barriers, up to one of the group or the end.</summary>
    private void RunWarp(Lane[] warp)
    {
        while (true)
        {
            Array.ForEach(warp, Advance);
            launch.Profile.Requests?.EndOfRange();
            PtxInstruction stop = CommonStop(warp, "a warp diverges at a shuffle or a barrier");
            switch (stop.Kind)
            {
                case PtxKind.Shuffle:
                    Exchange(warp, stop);
                    break;
                case PtxKind.WarpBarrier:
                    warpPhase++;
                    break;
                default:
                    return;
            }
        }
    }

    /// <summary>A kernel may end in several places, but all must wait at the same instruction.</summary>
    private PtxInstruction CommonStop(Lane[] lanes, string fault)
    {
        bool allEnded = Array.TrueForAll(lanes, lane => instructions[lane.Next - 1].Kind == PtxKind.Return);
        if (!allEnded && Array.Exists(lanes, lane => lane.Next != lanes[0].Next))
        {
            throw new PtxException($"{fault}: {string.Join(", ", lanes.Select(lane => lane.Next - 1).Distinct())}");
        }
        return instructions[lanes[0].Next - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Lane lane)
    {
        ulong[] registers = lane.Registers;
        long[] executions = launch.Profile.Executions;
        for (int steps = 0; steps < MaxSteps; steps++)
        {
            executions[lane.Next]++;
            PtxInstruction instruction = instructions[lane.Next++];
            bool isSkipped =
                instruction.Guard != PtxInstruction.None && registers[instruction.Guard] != 0 != instruction.GuardValue;
            if (isSkipped)
            {
                continue;
            }

            switch (instruction.Kind)
            {
                case PtxKind.Compute:
                    int[] inputs = instruction.Inputs;
                    ulong second = inputs.Length > 1 ? registers[inputs[1]] : 0;
                    registers[instruction.Results[0]] = instruction.Compute!(
                        registers[inputs[0]],
                        second,
                        registers[inputs[^1]]
                    );
                    break;
                case PtxKind.Load or PtxKind.Store:
                    Access(instruction, lane);
                    break;
                case PtxKind.Branch:
                    lane.Next = instruction.Target;
                    break;
                default:
                    lane.Executed += steps + 1;
                    return;
            }
        }

        throw new PtxException("a thread does not end");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Access(PtxInstruction instruction, Lane lane)
    {
        long address = (long)lane.Registers[instruction.Base] + instruction.Offset;
        if (address % instruction.Bytes != 0)
        {
            throw new PtxException($"misaligned: {instruction.Text}");
        }

        if (instruction.Space is PtxSpace.Global or PtxSpace.Generic)
        {
            launch.Profile.Requests?.Add(lane.Thread, instruction: lane.Next - 1, address, instruction.Bytes);
        }
        else if (instruction is { Space: PtxSpace.Shared, Kind: PtxKind.Load, Bytes: 16 })
        {
            launch.Profile.Requests?.AddWideSharedLoad(lane.Thread, instruction: lane.Next - 1, address);
        }

        PtxMemory? memory = MemoryAt(instruction, address);
        var accessor = new Accessor(launch.Number, group, lane.Thread, phase, warpPhase);
        foreach (int slot in instruction.Inputs)
        {
            for (int word = 0; word < instruction.Words; word++, address += 4)
            {
                memory!.Word(address, accessor, writes: true) = (uint)(lane.Registers[slot] >> (32 * word));
            }
        }

        foreach (int slot in instruction.Results)
        {
            ulong loaded = 0;
            for (int word = 0; word < instruction.Words; word++, address += 4)
            {
                uint value = memory?.Word(address, accessor, writes: false)
                    ?? BitConverter.ToUInt32(launch.Parameters, (int)address);
                loaded |= (ulong)value << (32 * word);
            }
            lane.Registers[slot] = loaded;
        }
    }

    /// <summary>Null for the parameters.</summary>
    private PtxMemory? MemoryAt(PtxInstruction instruction, long address)
    {
        if (instruction.Space != PtxSpace.Shared)
        {
            return instruction.Space == PtxSpace.Parameter ? null : launch.GlobalAt(address);
        }

        long array = (address / PtxProgram.SharedSpacing) - 1;
        return array >= 0 && array < shared.Length
            ? shared[array]
            : throw new PtxException($"out of bounds: {instruction.Text}");
    }

    private sealed class Lane(int thread, ulong[] registers)
    {
        public int Thread => thread;

        public ulong[] Registers => registers;

        public int Next { get; set; }

        public long Executed { get; set; }
    }
}
